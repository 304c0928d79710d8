/** Finds input streams that are over `backlogBytes`. A member checks a stream each time it has added an eighth of that. */
import { Stream } from '../broker/stream.js';
import type { Context } from './context.js';
import { inputOf } from './streams.js';

const LOOK_AGAIN_MS = 20;

export class Backlog {
  /** By partition, since the last check. */
  private readonly addedBytes: number[];
  private readonly watched = new Set<number>();
  private full = 0;

  constructor(
    private readonly context: Context,
    private readonly onChange: (isAnyFull: boolean) => void,
  ) {
    this.addedBytes = new Array(context.settings.partitions).fill(0);
  }

  noteStored(partition: number, bytes: number): void {
    const { context } = this;
    const addedBytes = (this.addedBytes[partition]! += bytes);
    if (addedBytes < context.settings.backlogBytes / 8 || this.watched.has(partition)) return;
    this.addedBytes[partition] = 0;
    this.watched.add(partition);
    context.watch(
      context.scope,
      this.watch(partition).then(() => this.watched.delete(partition)),
    );
  }

  private async watch(partition: number): Promise<void> {
    const { broker, scope, settings } = this.context;
    const input = new Stream(broker, scope, inputOf(partition));
    if ((await input.state()).bytes < settings.backlogBytes) return;
    if (this.full++ === 0) this.onChange(true);
    do await scope.sleep(LOOK_AGAIN_MS);
    while ((await input.state()).bytes > settings.backlogBytes / 2);
    if (--this.full === 0) this.onChange(false);
  }
}
