import { after, nextTurn, offAbort, onAbort } from '@rast/atomics/internal';

const BYTES_A_TURN = 8 << 20;

export function sleepUnlessAborted(ms: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      clear();
      offAbort(signal, end);
      resolve();
    };
    const clear = after(signal.aborted ? 0 : ms, end);
    onAbort(signal, end);
  });
}

/** Reads block, so a long pass over a file must give the thread's other work a turn now and then. */
export class Yielder {
  private bytes = 0;

  constructor(private readonly signal?: AbortSignal) {}

  after(bytes: number): Promise<void> | undefined {
    this.bytes += bytes;
    if (this.bytes < BYTES_A_TURN) return undefined;
    this.bytes = 0;
    return nextTurn().then(() => this.signal?.throwIfAborted());
  }
}
