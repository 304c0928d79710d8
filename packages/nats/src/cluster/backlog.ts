/** Finds the inboxes that have grown too full. A member looks at one after it has added a share of the limit. */
import { Stream } from '../broker/stream.js';
import type { Context } from './context.js';
import { inboxOf } from './streams.js';

const LOOK_AGAIN_MS = 20;

export class Backlog {
  private readonly context: Context;
  private readonly onChange: (isAnyFull: boolean) => void;
  /** By partition, since the last look. */
  private readonly addedBytes: number[];
  private readonly watched = new Set<number>();
  private full = 0;

  constructor(context: Context, onChange: (isAnyFull: boolean) => void) {
    this.context = context;
    this.onChange = onChange;
    this.addedBytes = new Array(context.settings.partitions).fill(0);
  }

  noteStored(partition: number, bytes: number): void {
    const { context } = this;
    const addedBytes = (this.addedBytes[partition]! += bytes);
    if (addedBytes < context.settings.backlogBytes / 8 || this.watched.has(partition)) return;
    this.addedBytes[partition] = 0;
    this.watched.add(partition);
    context.watch(
      context.patience,
      this.watch(partition).then(() => this.watched.delete(partition)),
    );
  }

  private async watch(partition: number): Promise<void> {
    const { broker, patience, settings } = this.context;
    const inbox = new Stream(broker, patience, inboxOf(partition));
    if ((await inbox.state()).bytes < settings.backlogBytes) return;
    if (this.full++ === 0) this.onChange(true);
    do await patience.sleep(LOOK_AGAIN_MS);
    while ((await inbox.state()).bytes > settings.backlogBytes / 2);
    if (--this.full === 0) this.onChange(false);
  }
}
