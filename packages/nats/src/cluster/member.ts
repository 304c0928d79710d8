/** One member of a cluster: joins it, and ties its parts together. */
import type { ClusterStats } from '@rast/checkpoint';
import type {
  Barrier,
  Machine,
  Membership,
  PartitionSnapshot,
  OutgoingBatch,
} from '@rast/checkpoint/internal';
import type { Broker } from '../broker/broker.js';
import type { Patience } from '../broker/patience.js';
import { Stream } from '../broker/stream.js';
import { Backlog } from './backlog.js';
import { Barriers } from './barriers.js';
import { Board, numberOf } from './board.js';
import type { ClusterSettings, Context } from './context.js';
import { Founding, mismatch, registerProgram } from './founding.js';
import { Holdings } from './holdings.js';
import { beatMsOf, Lease } from './lease.js';
import { Mailbox } from './mailbox.js';
import { Mailer } from './mailer.js';
import { SharedValues } from './shared-values.js';
import { Stopping } from './stopping.js';
import { BOARD, inboxOf } from './streams.js';

const TRIM_MS = 1000;

export class Member implements Membership {
  readonly number: number;
  private readonly context: Context;
  private readonly lease: Lease;
  private readonly holdings: Holdings;
  private readonly barriers: Barriers;
  private readonly stopping: Stopping;
  private readonly backlog: Backlog;
  private readonly shared: SharedValues;
  private readonly mailer: Mailer;
  private readonly answers: Stream;
  private readonly mailbox: Mailbox;
  private isBrakeOn = false;
  private closing: Promise<void> | undefined;

  /** The member closes the broker once `patience` has ended, also if this rejects. */
  static async join(
    broker: Broker,
    patience: Patience,
    settings: ClusterSettings,
    machine: Machine,
  ): Promise<Member> {
    let member: Member | undefined;
    if (patience.hasEnded) await broker.close();
    patience.signal.addEventListener('abort', () => void (member?.close() ?? broker.close()));
    try {
      const { number, bootstrap } = await new Founding(broker, patience, settings, machine).join();
      member = new Member({ broker, patience, settings, machine, bootstrap }, number);
      await member.enter();
      return member;
    } catch (error) {
      patience.end();
      throw error;
    }
  }

  private constructor(
    given: Pick<Context, 'broker' | 'patience' | 'settings' | 'machine' | 'bootstrap'>,
    number: number,
  ) {
    const { broker, patience, settings, machine } = given;
    const board = new Board(new Stream(broker, patience, BOARD));
    const program = numberOf(machine.program);
    const context: Context = {
      ...given,
      board,
      member: number,
      program,
      watch: (scope, task) => void task.catch((error) => scope.hasEnded || machine.fail(error)),
      noteStored: (partition, bytes) => this.backlog.noteStored(partition, bytes),
    };
    this.number = number;
    this.context = context;
    this.lease = new Lease(board, number, { program, leaseMs: settings.leaseMs });
    this.holdings = new Holdings(context, this.lease, () => this.review());
    this.barriers = new Barriers(context, this.lease, this.holdings, {
      sent: () => this.sent(),
      answered: () => this.answered(),
    });
    this.stopping = new Stopping(context, this.lease, this.holdings);
    this.backlog = new Backlog(context, (isAnyFull) => {
      this.lease.status.isBraking = isAnyFull;
      this.lease.post();
      this.reviewBrake();
    });
    this.shared = new SharedValues(context);
    this.mailer = new Mailer(context, patience, -number);
    this.answers = new Stream(broker, patience, inboxOf(-number));
    this.mailbox = new Mailbox(context, this.answers, new Map());
  }

  get stats(): ClusterStats {
    const running = [...this.holdings.running].sort(
      (one, other) => one.partition - other.partition,
    );
    return {
      member: this.number,
      members: [...this.context.board.live.keys()].sort((one, other) => one - other),
      partitions: running.map(({ partition }) => partition),
      lag: running.map(({ partition, lag }) => ({ partition, ...lag.stats })),
      unsentBytes: running.reduce(
        (sum, { mailer }) => sum + mailer.unsentBytes,
        this.mailer.unsentBytes,
      ),
    };
  }

  isLast(): Promise<boolean> {
    return this.stopping.isLast();
  }

  successor(): Promise<void> {
    return this.stopping.successor();
  }

  async begin(): Promise<void> {
    const { board, patience } = this.context;
    this.lease.status.state = 'in';
    await this.lease.confirm();
    board.events = {
      onChange: () => this.review(),
      onShared: (entry) => this.shared.accept(entry),
    };
    for (const entry of board.shared.values()) this.shared.accept(entry);
    board.shared.clear();
    await this.holdings.begin();
    patience.noteStarted();
  }

  noteSnapshot(): void {
    for (const tenure of this.holdings.all) tenure.noteSnapshot();
  }

  async commit(snapshots: ReadonlyMap<number, PartitionSnapshot>): Promise<void> {
    await Promise.all(
      Array.from(snapshots, ([partition, snapshot]) =>
        this.holdings.tenureOf(partition)!.commit(snapshot),
      ),
    );
    this.context.patience.signal.throwIfAborted();
  }

  send(batch: OutgoingBatch): void {
    this.mailer.enqueue(batch);
  }

  unsentBytes(partition?: number): number {
    if (partition === undefined) return this.mailer.unsentBytes;
    const tenure = this.holdings.tenureOf(partition)!;
    return tenure.hasEnded ? 0 : tenure.mailer.unsentBytes;
  }

  async sent(): Promise<void> {
    this.context.machine.flush();
    await Promise.all([this.mailer.flush(), this.shared.sent()]);
  }

  prepareToShare(name: string, bytes: Uint8Array): () => void {
    return this.shared.prepare(name, bytes);
  }

  reach(barrier: Barrier): Promise<void> {
    return this.barriers.reach(barrier);
  }

  async handOver(): Promise<void> {
    const { holdings, lease } = this;
    lease.status.state = 'leaving';
    lease.post();
    holdings.review();
    await holdings.changes.until(this.context.patience, () => holdings.all.length === 0);
  }

  async leave(): Promise<void> {
    await this.sent();
    this.context.patience.end();
    await this.closing;
  }

  private async enter(): Promise<void> {
    const { context, lease } = this;
    const { board, broker, machine, patience, program, settings } = context;
    const keep = (task: Promise<void>): void => context.watch(patience, task);
    keep(board.follow());
    keep(lease.keepPosting());
    keep(lease.keepBeating(() => this.reviewBrake()));
    // This shows the server's time, and so whose leases have run out.
    await lease.confirm();
    // An entry may have been replaced by a later one just as it was to be read.
    await board.catchUp();
    board.noteCaughtUp(2 * beatMsOf(settings.leaseMs));
    if (!board.isFounded) throw board.stream.gap('has been purged');
    this.checkProgram();
    if (!board.programOf(program))
      await board.reach(await registerProgram(board.stream, machine.program));
    board.adoptProgram(program, machine.program);
    await patience.ask(() => broker.create(this.answers.id, { isPassing: true }));
    const take = (letter: Uint8Array, author: Uint8Array): void => machine.answer(letter, author);
    keep(this.mailbox.read({ room: () => undefined, take, noteRead() {} }));
    keep(this.keepTrimming());
    keep(this.shared.keepSending());
    keep(lease.keepClearing());
  }

  /** A program that is running may join again. Any other must be able to take over from all that are. */
  private checkProgram(): void {
    const { board, machine, program, settings } = this.context;
    const others = [...board.live.values()].filter(
      ({ state, claims }) => state === 'in' || claims.length > 0,
    );
    const running = new Set(others.map((status) => status.program));
    if (running.has(program)) return;
    const differences = new Set(
      [...running].flatMap((other) => machine.differencesFrom(board.programOf(other)!)),
    );
    if (differences.size === 0) return;
    const lines = Array.from(differences, (what) => `\n- ${what}`).join('');
    throw mismatch(
      settings,
      `its program differs from that of the members that are running:${lines}\nNothing has been changed. For such a change, stop all members first`,
    );
  }

  private review(): void {
    if (this.context.patience.hasEnded) return;
    this.holdings.review();
    this.barriers.review();
    this.reviewBrake();
  }

  private reviewBrake(): void {
    const { board, machine } = this.context;
    let isOn = this.lease.status.isBraking || this.lease.hasRunOut;
    for (const [member, { isBraking }] of board.live) isOn ||= isBraking && member !== this.number;
    if (isOn !== this.isBrakeOn) machine.setBackPressure((this.isBrakeOn = isOn));
  }

  private async answered(): Promise<void> {
    const { last } = await this.answers.state();
    await this.mailbox.progress.until(this.answers.patience, () => this.mailbox.position >= last);
  }

  private async keepTrimming(): Promise<void> {
    for (let trimmed = 0; ;) {
      await this.answers.patience.sleep(TRIM_MS);
      if (this.mailbox.position > trimmed)
        await this.answers.trim((trimmed = this.mailbox.position) + 1);
    }
  }

  private close(): Promise<void> {
    const { broker } = this.context;
    return (this.closing ??= this.lease
      .giveUp()
      .catch(() => {})
      .then(() => broker.close()));
  }
}
