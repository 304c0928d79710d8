// How the peers of the formats read the file that is their argument: whole lines, 64 KiB at a time, with blocking calls.
import { openSync, readSync } from 'node:fs';

export function forEachText(encoding: BufferEncoding, use: (text: string) => void): void {
  const [fd, bytes] = [openSync(process.argv[2]!, 'r'), Buffer.allocUnsafe(65_536)];
  for (let offset = 0, length; (length = readSync(fd, bytes, 0, bytes.length, offset)) > 0;) {
    const end = bytes.lastIndexOf(0x0a, length - 1) + 1;
    use(bytes.toString(encoding, 0, end));
    offset += end;
  }
}
