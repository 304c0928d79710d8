/**
 * Takes and gives up partitions, so that a member holds its share.
 *
 * It says on the board that it is about to claim a partition, and reads that back, before it claims the log. So
 * members seldom fence each other by mistake. It gives one up by bringing it to a standstill, committing it and
 * sending its letters, and only then takes its claim off the board.
 */
import { InvalidStateError } from '@rast/atomics';
import { Bell } from '../broker/patience.js';
import { hasCode } from '../errors.js';
import { Fenced } from '../log/part-log.js';
import type { Context } from './context.js';
import type { Lease } from './lease.js';
import { holdersOf, spread } from './spread.js';
import { MISMATCH, Outdated, Tenure } from './tenure.js';

const STUCK_MS = 60_000;

type Phase = 'starting' | 'running' | 'leaving';

export class Holdings {
  /** Rung whenever a partition enters a phase, or goes. */
  readonly changes: Bell = new Bell();

  private readonly context: Context;
  private readonly lease: Lease;
  private readonly held = new Map<number, { tenure: Tenure; phase: Phase }>();
  private readonly retiring = new Set<Tenure>();
  private readonly onChange: () => void;
  /** What the last plan was made from. */
  private basis = -1;
  private programs = '';
  private plan:
    { holders: ReturnType<typeof holdersOf>; targets: (number | undefined)[] } | undefined;
  private hasBegun = false;
  private hasMetOtherProgram = false;
  private hasWarned = false;
  /** Why it last declined one, and the partitions that no member can run. */
  private misfit = '';
  private stranded = '';

  constructor(context: Context, lease: Lease, onChange: () => void) {
    this.context = context;
    this.lease = lease;
    this.onChange = onChange;
  }

  get running(): Tenure[] {
    return [...this.held.values()]
      .filter(({ phase }) => phase === 'running')
      .map(({ tenure }) => tenure);
  }

  /** Some partition waits for a member with another program. */
  get hasDeclined(): boolean {
    return this.lease.status.declined.length > 0;
  }

  get all(): Tenure[] {
    return Array.from(this.held.values(), ({ tenure }) => tenure);
  }

  tenureOf(partition: number): Tenure | undefined {
    return this.held.get(partition)?.tenure;
  }

  /** Resolves when the partitions that it can take at once have started. */
  async begin(): Promise<void> {
    this.review();
    const first = [...this.held.values()];
    await this.changes.until(this.context.patience, () =>
      first.every(({ phase }) => phase !== 'starting'),
    );
    this.hasBegun = true;
  }

  /** Call it whenever the board has changed. */
  review(): void {
    const { board, member } = this.context;
    const isIn = this.lease.status.state === 'in';
    const { holders, targets } = this.replan();
    for (const [partition, { tenure, phase }] of this.held) {
      const holder = holders.get(partition);
      const isTaken =
        holder !== undefined &&
        holder.member !== member &&
        tenure.log.tenure > 0 &&
        holder.tenure > tenure.log.tenure;
      // Until the board shows our own claim, the plan is for a partition that looks free.
      const isMeantForOther = holder?.member === member && targets[partition] !== member;
      if (isTaken) this.lose(tenure);
      else if (phase === 'running' && (!isIn || isMeantForOther)) this.letGo(tenure);
    }
    if (!isIn || !board.live.has(member)) return;
    if (this.hasDeclined || this.stranded) this.warnOfStranded(targets);
    targets.forEach((target, partition) => {
      const isFree =
        !holders.has(partition) &&
        !this.held.has(partition) &&
        !this.lease.status.declined.includes(partition);
      if (target === member && isFree)
        this.context.watch(this.context.patience, this.take(partition));
    });
  }

  private replan(): NonNullable<Holdings['plan']> {
    const { board, settings } = this.context;
    const basis = board.standings;
    if (basis === this.basis) return this.plan!;
    this.basis = basis;
    this.forgiveIfProgramsChanged();
    return (this.plan = {
      holders: holdersOf(board.live),
      targets: spread(settings.partitions, board.live),
    });
  }

  private async take(partition: number): Promise<void> {
    const { context, lease } = this;
    const tenure: Tenure = new Tenure(context, partition, {
      onLost: () => this.lose(tenure),
      onMisfit: (error) => this.decline(partition, error) && this.letGo(tenure),
    });
    const holding = { tenure, phase: 'starting' as Phase };
    this.held.set(partition, holding);
    this.postClaims();
    try {
      await lease.confirm();
      if (
        this.replan().holders.get(partition)?.member === context.member &&
        lease.status.state === 'in'
      )
        await tenure.start(() => this.postClaims());
    } catch (error) {
      if (hasCode(error, MISMATCH)) this.decline(partition, error);
      else if (!(error instanceof Fenced) && !tenure.hasEnded) throw error;
    }
    holding.phase = tenure.isInNode ? 'running' : 'leaving';
    if (!tenure.isInNode) return this.remove(tenure);
    if (tenure.hasEnded) this.letGo(tenure);
    this.noteChange();
  }

  private lose(tenure: Tenure): void {
    if (tenure.hasEnded) return;
    tenure.end();
    this.postClaims();
    this.letGo(tenure);
    this.context.watch(this.context.patience, this.failIfStuck(tenure));
  }

  /** A handler may be waiting for a message that now goes to the next holder, and it holds up all checkpoints here. */
  private async failIfStuck(tenure: Tenure): Promise<void> {
    await this.context.patience.sleep(STUCK_MS);
    if (!this.retiring.has(tenure)) return;
    throw new InvalidStateError(
      `This member lost partition ${tenure.partition} ${STUCK_MS / 1000} s ago, and one of its handlers has still not finished`,
    );
  }

  private letGo(tenure: Tenure): void {
    const holding = this.held.get(tenure.partition);
    if (holding?.tenure !== tenure || holding.phase !== 'running') return;
    holding.phase = 'leaving';
    this.context.watch(this.context.patience, this.windUp(tenure));
  }

  /** The same steps serve a partition that has been lost, for which nothing is committed or sent. */
  private async windUp(tenure: Tenure): Promise<void> {
    const { machine } = this.context;
    const { partition } = tenure;
    this.retiring.add(tenure);
    await machine.retire(partition);
    this.retiring.delete(tenure);
    tenure.stopReading();
    await machine.checkpoint();
    await tenure.mailer.flush().catch(() => {});
    tenure.end();
    this.postClaims();
    await machine.drop(partition);
    this.remove(tenure);
  }

  private remove(tenure: Tenure): void {
    tenure.isInNode = false;
    tenure.end();
    this.held.delete(tenure.partition);
    this.postClaims();
    this.noteChange();
  }

  private noteChange(): void {
    this.changes.ring();
    this.onChange();
  }

  private postClaims(): void {
    const claimed = this.all.filter(({ hasEnded }) => !hasEnded);
    this.lease.status.claims = claimed.map(({ partition, log }) => [partition, log.tenure]);
    this.lease.post();
  }

  /** Leaves the partition to a member with another program. If there has been none, this one fails. */
  private decline(partition: number, error: unknown): boolean {
    const { context, lease } = this;
    const mayWait = this.programs.includes(',') || (this.hasBegun && this.hasMetOtherProgram);
    if (!mayWait) return (context.machine.fail(error), false);
    lease.status.declined.push(partition);
    lease.post();
    if (error instanceof Outdated) return true;
    this.misfit = (error as Error).message;
    if (this.hasWarned || !this.programs.includes(',')) return true;
    this.hasWarned = true;
    context.patience.world.warn(
      'RAST_CLUSTER_OUTDATED',
      'This member leaves the partitions whose data it cannot read to those that run another program',
    );
    return true;
  }

  private warnOfStranded(targets: (number | undefined)[]): void {
    const stranded = this.lease.status.declined
      .filter((partition) => targets[partition] === undefined)
      .sort((one, other) => one - other)
      .join(', ');
    if (stranded === this.stranded) return;
    this.stranded = stranded;
    if (stranded === '') return;
    this.context.patience.world.warn(
      'RAST_CLUSTER_STRANDED',
      `No member can run these partitions, and their calls wait until one starts whose program fits: ${stranded}. ${this.misfit}`,
    );
  }

  private forgiveIfProgramsChanged(): void {
    const { board, program } = this.context;
    const running = [...board.live.values()]
      .filter(({ state }) => state === 'in')
      .map((status) => status.program);
    const programs = [...new Set([program, ...running])].sort().join();
    if (programs === this.programs) return;
    this.programs = programs;
    this.hasMetOtherProgram ||= programs.includes(',');
    if (this.lease.status.declined.splice(0).length > 0) this.lease.post();
  }
}
