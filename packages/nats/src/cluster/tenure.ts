/** One member's hold on one partition, from its claim on the log until it lets go or is fenced. */
import { CheckpointError, type PartChange } from '@rast/checkpoint';
import type { PartitionSnapshot } from '@rast/checkpoint/internal';
import type { Patience } from '../broker/patience.js';
import { Stream } from '../broker/stream.js';
import { hasCode } from '../errors.js';
import { Fenced, PartLog } from '../log/part-log.js';
import type { Context } from './context.js';
import { Lag } from './lag.js';
import { Mailbox } from './mailbox.js';
import { Mailer } from './mailer.js';
import { numbersAsBytes, numbersIn } from './packets.js';
import { inboxOf, logOf } from './streams.js';

const PROGRAM = 'mail/program';
const TRIM_MS = 1000;
const AUDIT_MS = 2000;
export const MISMATCH = 'ERR_RAST_CHECKPOINT_MISMATCH';

/** A member with a later program has written the checkpoint, and is there to go on with it. */
export class Outdated extends CheckpointError {}

export interface TenureEvents {
  /** Another member has claimed the partition. */
  onLost(): void;
  /** This program cannot take the next letter. */
  onMisfit(error: unknown): void;
}

export class Tenure {
  readonly partition: number;
  readonly log: PartLog;
  readonly mailer: Mailer;
  readonly lag: Lag;
  /** The node has the partition, or is starting it. */
  isInNode: boolean = false;
  /** The next checkpoint is committed even if nothing has changed, which shows that the partition is still ours. */
  owesProof: boolean = false;

  private readonly context: Context;
  private readonly events: TenureEvents;
  private readonly patience: Patience;
  private readonly reading: Patience;
  private readonly inbox: Stream;
  private mailbox: Mailbox | undefined;
  /** What the next commit takes along. */
  private readonly changes: PartChange[] = [];
  private cutPosition = 0;
  /** What has been read, since the last cut and before it, and not trimmed. */
  private uncutBytes = 0;
  private untrimmedBytes = 0;
  private safePosition = 0;
  private trimmedPosition = 0;
  private isTrimming = false;

  constructor(context: Context, partition: number, events: TenureEvents) {
    const { broker, settings } = context;
    this.context = context;
    this.partition = partition;
    this.events = events;
    this.patience = context.patience.inner();
    this.reading = this.patience.inner();
    this.inbox = new Stream(broker, this.patience, inboxOf(partition));
    this.lag = new Lag(this.inbox, () => this.mailbox?.position ?? 0);
    this.mailer = new Mailer(context, this.patience, partition);
    this.log = new PartLog(new Stream(broker, this.patience, logOf(partition)), {
      slackBytes: settings.slackBytes,
      writer: this.patience.world.uniqueNumber(),
      onError: (error) => this.fail(error),
    });
  }

  get hasEnded(): boolean {
    return this.patience.hasEnded;
  }

  get position(): number {
    return this.mailbox!.position;
  }

  /** Rejects with a mismatch if this program should not have the partition. */
  async start(onClaim: () => void): Promise<void> {
    const { context, partition } = this;
    const parts = await this.log.open();
    onClaim();
    const [program] = numbersIn(parts.get(PROGRAM));
    if (program !== undefined && context.board.isLaterAndRunning(program, context.program))
      throw new Outdated(MISMATCH, 'A later program has written it');
    if (program !== context.program)
      this.changes.push({ part: PROGRAM, append: false, bytes: numbersAsBytes([context.program]) });
    this.mailbox = new Mailbox(
      context,
      new Stream(context.broker, this.reading, inboxOf(partition)),
      parts,
    );
    this.cutPosition = this.safePosition = this.mailbox.position;
    const unsent = this.mailer.restore(parts);
    for (const name of parts.keys()) if (name.startsWith('mail/')) parts.delete(name);
    this.patience.signal.throwIfAborted();
    await context.machine.start(partition, parts, context.bootstrap);
    this.isInNode = true;
    if (this.hasEnded) return context.machine.withhold(partition);
    this.mailer.send(unsent);
    this.read().catch((error) => this.failToRead(error));
    this.keepHouse().catch((error) => this.fail(error));
    this.lag.follow().catch((error) => this.fail(error));
  }

  noteSnapshot(): void {
    if (this.mailbox === undefined) return;
    this.changes.push(...this.mailbox.cut());
    this.cutPosition = this.mailbox.position;
    this.untrimmedBytes += this.uncutBytes;
    this.uncutBytes = 0;
  }

  /** Never rejects: by the time that it resolves, the cut is safe or the partition is withheld. */
  async commit({ changes, batches }: PartitionSnapshot): Promise<void> {
    if (this.hasEnded) return this.context.machine.withhold(this.partition);
    const { mailer, cutPosition } = this;
    const packets = mailer.seal(batches);
    const all = [...changes, ...this.changes.splice(0), ...mailer.changesFor(packets)];
    if (all.length === 0 && !this.owesProof) return;
    this.owesProof = false;
    try {
      await this.log.commit(all);
    } catch (error) {
      this.context.machine.withhold(this.partition);
      return this.fail(error);
    }
    mailer.send(packets);
    this.safePosition = cutPosition;
    if (this.untrimmedBytes >= this.context.settings.backlogBytes / 8) this.trim();
  }

  stopReading(): void {
    this.reading.end();
  }

  /** Nothing more is committed or sent. */
  end(): void {
    this.patience.end();
    if (this.isInNode) this.context.machine.withhold(this.partition);
  }

  private read(): Promise<void> {
    const { partition } = this;
    const { machine, settings } = this.context;
    const worthBytes = settings.backlogBytes / 8;
    return this.mailbox!.read({
      room: () => machine.room(partition),
      take: (letter, program) => machine.deliver(partition, letter, program),
      noteRead: (bytes) => {
        const wasWorthIt = this.uncutBytes >= worthBytes;
        // Senders may be waiting for the inbox to be trimmed.
        if ((this.uncutBytes += bytes) >= worthBytes && !wasWorthIt)
          this.context.watch(this.patience, machine.checkpoint());
      },
    });
  }

  /** A gap is no fault if another holder has read on and trimmed. */
  private async failToRead(error: unknown): Promise<void> {
    if (this.reading.hasEnded) return;
    if (hasCode(error, MISMATCH)) return this.events.onMisfit(error);
    this.fail(
      await this.log.audit().then(
        () => error,
        (finding) => finding,
      ),
    );
  }

  private async keepHouse(): Promise<void> {
    for (let ms = TRIM_MS; ; ms += TRIM_MS) {
      await this.patience.sleep(TRIM_MS);
      this.trim();
      if (ms % AUDIT_MS === 0) await this.log.audit();
    }
  }

  private trim(): void {
    if (this.isTrimming || this.trimmedPosition >= this.safePosition) return;
    this.isTrimming = true;
    this.trimmedPosition = this.safePosition;
    this.untrimmedBytes = 0;
    this.inbox.trim(this.safePosition + 1).then(
      () => {
        this.isTrimming = false;
        if (this.untrimmedBytes >= this.context.settings.backlogBytes / 8) this.trim();
      },
      (error) => this.fail(error),
    );
  }

  private fail(error: unknown): void {
    if (this.hasEnded) return;
    if (error instanceof Fenced) this.events.onLost();
    else this.context.machine.fail(error);
  }
}
