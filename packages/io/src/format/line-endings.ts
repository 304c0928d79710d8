/** A line ends in LF, in CRLF, or in a CR that no LF follows. */

export const LF = 0x0a;
export const CR = 0x0d;

export const isEnding = (byte: number | undefined): boolean => byte === LF || byte === CR;

/** The place of the first CR or LF from `at` on, or the length. */
export function endingFrom(bytes: Buffer, at: number): number {
  let index = at;
  while (index < bytes.length && !isEnding(bytes[index])) index++;
  return index;
}

/** Where the next line starts, given where this one's ending does. */
export function pastEnding(bytes: Buffer, ending: number): number {
  const isPair = bytes[ending] === CR && bytes[ending + 1] === LF;
  return Math.min(ending + (isPair ? 2 : 1), bytes.length);
}

/** The length of the whole lines. A CR at the very end may be half of a CRLF, and so ends none. */
export function wholeLinesIn(bytes: Buffer): number {
  let end = bytes[bytes.length - 1] === CR ? bytes.length - 1 : bytes.length;
  while (end > 0 && !isEnding(bytes[end - 1])) end--;
  return end;
}

/** `previous` is the byte before these. */
export function countEndings(bytes: Buffer, previous: number | undefined): number {
  let count = 0;
  for (let at = -1; (at = bytes.indexOf(LF, at + 1)) !== -1;)
    if ((at === 0 ? previous : bytes[at - 1]) !== CR) count++;
  for (let at = -1; (at = bytes.indexOf(CR, at + 1)) !== -1;) count++;
  return count;
}
