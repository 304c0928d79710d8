/**
 * Makes a cluster's streams, unless it has them. Any number of members may do so at once, and any may die
 * halfway. A cluster is **founded** once somebody has joined it. From then on no stream is ever made again,
 * so one that is missing is an error and not a fresh start.
 */
import { deflateSync } from 'node:zlib';
import { show, warnOfIgnored } from '@rast/atomics/internal';
import { CheckpointError, type PartChange } from '@rast/checkpoint';
import {
  FILE_POSITIONS,
  type BootstrapInfo,
  type Machine,
  type Seed,
  tooNew,
} from '@rast/checkpoint/internal';
import type { Broker } from '../broker/broker.js';
import type { Patience } from '../broker/patience.js';
import { Stream } from '../broker/stream.js';
import { hasCode } from '../errors.js';
import { FORMAT } from '../log/frames.js';
import { Fenced, PartLog } from '../log/part-log.js';
import { boardEntryOf, FOUNDED, numberOf, programKey } from './board.js';
import type { ClusterSettings } from './context.js';
import { sharingOf } from './shared-values.js';
import { BOARD, inboxOf, JOINS, logOf, STORE } from './streams.js';

const SEED_WAIT_MS = 60_000;
const LOOK_AGAIN_MS = 100;
const AT_ONCE = 8;

/** The board's description. The server lets only one be made. */
interface Charter extends BootstrapInfo {
  readonly format: number;
  readonly partitions: number;
  readonly isSeeded: boolean;
}

export function mismatch({ name }: ClusterSettings, what: string): CheckpointError {
  return new CheckpointError(
    'ERR_RAST_CHECKPOINT_MISMATCH',
    `This member does not fit the cluster ${show(name)}: ${what}`,
  );
}

export function registerProgram(board: Stream, program: Uint8Array): Promise<number> {
  return board.appendForGood(boardEntryOf(deflateSync(program)), programKey(numberOf(program)));
}

export class Founding {
  private readonly broker: Broker;
  private readonly patience: Patience;
  private readonly settings: ClusterSettings;
  private readonly machine: Machine;

  constructor(broker: Broker, patience: Patience, settings: ClusterSettings, machine: Machine) {
    this.broker = broker;
    this.patience = patience;
    this.settings = settings;
    this.machine = machine;
  }

  /** `number` is this member's. */
  async join(): Promise<{ number: number; bootstrap: BootstrapInfo }> {
    const [joins, board] = [this.stream(JOINS), this.stream(BOARD)];
    if (await board.peek()) await joins.state();
    if (!(await this.isFounded())) await this.found();
    const charter = await this.checkCharter();
    if (this.settings.seed && !charter.isSeeded)
      warnOfIgnored('The option seed', 'the cluster was begun without it');
    return { number: await joins.append(boardEntryOf(), { key: 'last' }), bootstrap: charter };
  }

  private async found(): Promise<void> {
    const { partitions } = this.settings;
    // A seed that cannot be used must not leave a cluster that waits for it.
    const seed = await this.readSeed();
    if (await this.isFounded()) return;
    if (!seed && (await this.stream(STORE).peek()) && !(await this.stream(BOARD).peek()))
      throw mismatch(
        this.settings,
        'a jetStreamStore has that name. To go on from its checkpoint, give it as the option seed. To begin afresh, choose another name',
      );
    const description = JSON.stringify({
      format: FORMAT,
      partitions,
      isSeeded: !!seed,
      filePositions: FILE_POSITIONS,
    } satisfies Charter);
    await this.create(JOINS, { isKeyed: true });
    await this.create(BOARD, { isKeyed: true, description });
    const { isSeeded } = await this.checkCharter();
    if (isSeeded && !seed) return this.awaitSeed();
    for (let first = 0; first < partitions; first += AT_ONCE) {
      const some = Array.from(
        { length: Math.min(AT_ONCE, partitions - first) },
        (_, index) => first + index,
      );
      await Promise.all(
        some.map((partition) => this.foundPartition(partition, isSeeded ? seed : undefined)),
      );
    }
    const board = this.stream(BOARD);
    if (isSeeded && !(await this.isFounded())) await this.plantShared(board, seed!);
    await board.appendForGood(boardEntryOf(), FOUNDED);
  }

  private async foundPartition(partition: number, seed: Seed | undefined): Promise<void> {
    const inbox = this.stream(inboxOf(partition));
    await Promise.all([this.create(inbox.id), this.create(logOf(partition))]);
    const states = await Promise.all([
      inbox.state(),
      ...(seed ? [] : [this.stream(logOf(partition)).state()]),
    ]);
    if (states.some(({ last }) => last > 0) && !(await this.isFounded()))
      throw this.stream(JOINS).gap(
        'has been deleted, and other streams of its cluster are still there',
      );
    if (seed) await this.plant(partition, seed.partitions[partition]!);
  }

  private async plant(partition: number, changes: PartChange[]): Promise<void> {
    const { patience } = this;
    while (!(await this.isFounded())) {
      const writer = patience.world.uniqueNumber();
      const log = new PartLog(this.stream(logOf(partition)), {
        slackBytes: Infinity,
        writer,
        onError() {},
      });
      try {
        return void ((await log.open()).size === 0 && (await log.commit(changes)));
      } catch (error) {
        if (!(error instanceof Fenced)) throw error;
        await patience.sleep(writer % (10 * LOOK_AGAIN_MS));
      }
    }
  }

  private async plantShared(board: Stream, { shared, program }: Seed): Promise<void> {
    await registerProgram(board, program);
    for (const [name, value] of shared) {
      const { key, bytes } = sharingOf(this.broker, name, value, numberOf(program));
      await board.append(bytes, { key });
    }
  }

  /** Members on one machine may be reading the same directory. */
  private async readSeed(): Promise<Seed | undefined> {
    const { seed } = this.settings;
    for (let tries = 1; seed && !(await this.isFounded()); tries++) {
      try {
        const divided = this.machine.divide(await seed());
        for (const [name, value] of divided.shared) sharingOf(this.broker, name, value, 0);
        return divided;
      } catch (error) {
        if (!hasCode(error, 'ERR_RAST_CHECKPOINT_LOCKED') || tries === 5) throw error;
        await this.patience.sleep(5 * LOOK_AGAIN_MS);
      }
    }
    return undefined;
  }

  private async awaitSeed(): Promise<void> {
    for (let ms = 0; !(await this.isFounded()); ms += LOOK_AGAIN_MS) {
      if (ms > SEED_WAIT_MS)
        throw mismatch(
          this.settings,
          'it was begun with a seed, and has not got all of it. Start a member that has the option seed',
        );
      await this.patience.sleep(LOOK_AGAIN_MS);
    }
  }

  private async checkCharter(): Promise<Charter> {
    const { settings } = this;
    const board = this.stream(BOARD);
    const { description } = await board.state();
    if (!/^{"format":\d+,.*}$/.test(description))
      throw new CheckpointError(
        'ERR_RAST_CHECKPOINT_FOREIGN',
        `The stream ${JSON.stringify(board.name)} was not made by RAST, or its description has been changed`,
      );
    const charter = JSON.parse(description) as Charter;
    if (charter.format > FORMAT)
      throw tooNew(`The cluster ${show(settings.name)}`, charter.format, FORMAT);
    if (charter.partitions === settings.partitions) return charter;
    throw mismatch(
      settings,
      `it has ${charter.partitions} partitions, and this member was given ${settings.partitions}`,
    );
  }

  private async isFounded(): Promise<boolean> {
    return ((await this.stream(JOINS).peek())?.last ?? 0) > 0;
  }

  private create(stream: string, options = {}): Promise<void> {
    return this.patience.ask(() => this.broker.create(stream, options));
  }

  private stream(id: string): Stream {
    return new Stream(this.broker, this.patience, id);
  }
}
