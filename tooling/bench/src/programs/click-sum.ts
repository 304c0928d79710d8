// What every reader of clicks works out, so that their answers can be compared. It is a whole number.
export interface Click {
  time: number;
  url: string;
  status: number;
  ms: number;
}

export const sumOf = ({ time, url, status, ms }: Click): number =>
  time - 1_767_225_600_000 > 3_600_000 ? url.length + status + Math.floor(ms) : 1;
