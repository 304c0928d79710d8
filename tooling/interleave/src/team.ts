import { once } from 'node:events';
import {
  MessageChannel,
  type MessagePort,
  receiveMessageOnPort,
  Worker,
} from 'node:worker_threads';
import { type Backend, SharedMemory } from '@rast/atomics';
import type { ActorReport, ActorSetup } from './actor-thread.js';
import { Baton, COORDINATOR, type Decision, type Plan, Violation } from './baton.js';
import { Instrument } from './instrument.js';
import { describeHistory, isLinearizable, type Operation } from './linearizability.js';
import { Poison } from './poison.js';
import type { Scenario } from './scenario.js';
import { MEMORY_BYTES } from './scenarios/support.js';

/** A schedule is given up after so much CPU time. By the clock it has far longer, since it may run at idle priority. */
const MOST_CPU_MS = 30_000;
const MOST_SECONDS = 300;

export interface Run {
  readonly decisions: Decision[];
  readonly failure: string | undefined;
}

/**
 * The threads that play one scenario, again and again. It takes over `SharedMemory.create` in this
 * process, and is of no use after a failure.
 */
export class Team {
  readonly #scenario: Scenario;
  readonly #memory: SharedMemory;
  readonly #baton = new Baton(COORDINATOR);
  readonly #poison: Poison;
  readonly #probe: Instrument;
  readonly #ports: MessagePort[] = [];

  static async start(scenario: Scenario, backend: Backend, isTracing: boolean): Promise<Team> {
    const team = new Team(scenario, backend);
    await Promise.all(scenario.actors.map((_, thread) => team.#hire(thread, isTracing)));
    return team;
  }

  private constructor(scenario: Scenario, backend: Backend) {
    const memory = SharedMemory.create({ bytes: MEMORY_BYTES, backend });
    SharedMemory.create = () => memory;
    this.#scenario = scenario;
    this.#memory = memory;
    this.#poison = new Poison(memory.words);
    this.#probe = new Instrument({
      thread: COORDINATOR,
      scenario,
      memory,
      baton: this.#baton,
      poison: this.#poison,
      isTracing: false,
      fail(error) {
        throw error;
      },
    });
  }

  run(plan: Plan): Run {
    let failure;
    try {
      this.#play(plan);
    } catch (error) {
      failure =
        error instanceof Violation ? error.message : `at the end: ${(error as Error).message}`;
    }
    return { decisions: this.#baton.decisions(), failure };
  }

  #play(plan: Plan): void {
    const { actors, lockFree = [] } = this.#scenario;
    this.#memory.words.fill(0);
    this.#poison.clear();
    this.#baton.prepare(actors.length, lockFree, plan);
    const { shared, verify } = this.#scenario.setUp();
    for (const port of this.#ports) port.postMessage(shared);
    this.#baton.pass(this.#baton.finish());
    this.#awaitActors();

    const reports = this.#ports.map(
      (port) => receiveMessageOnPort(port)?.message as ActorReport | undefined,
    );
    for (const report of reports)
      if (report && 'failure' in report) throw new Violation(report.failure);
    const finished = reports as { result: unknown; history: Operation[] }[];
    const history = (this.#probe.history = finished.flatMap((report) => report.history));
    try {
      verify(
        finished.map(({ result }) => result),
        this.#probe,
      );
    } finally {
      // First, because a wrong history explains more than whatever followed from it.
      this.#checkHistory(history);
    }
    if (!this.#scenario.keepsBlocks) this.#poison.checkNoLeak();
  }

  #awaitActors(): void {
    let since: NodeJS.CpuUsage | undefined;
    for (let seconds = 1; !this.#baton.await(1000); seconds++) {
      const { user, system } = process.cpuUsage((since ??= process.cpuUsage()));
      if ((user + system) / 1000 > MOST_CPU_MS || seconds > MOST_SECONDS)
        throw new Violation('a thread loops or waits without any atomic operation');
    }
  }

  #checkHistory(history: Operation[]): void {
    const { model } = this.#scenario;
    if (model === undefined || isLinearizable(model, history)) return;
    throw new Violation(`not linearizable:\n${describeHistory(history)}`);
  }

  async #hire(thread: number, isTracing: boolean): Promise<void> {
    const { port1, port2 } = new MessageChannel();
    this.#ports.push(port1);
    const workerData: ActorSetup = {
      thread,
      scenario: this.#scenario.name,
      memory: this.#memory.handle,
      baton: this.#baton.words,
      poison: this.#poison.table,
      port: port2,
      isTracing,
    };
    const worker = new Worker(new URL('actor-thread.js', import.meta.url), {
      workerData,
      transferList: [port2],
    });
    await once(worker, 'message');
    worker.unref();
  }
}
