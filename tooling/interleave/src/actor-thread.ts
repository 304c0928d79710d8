// One of a team's worker threads: plays its actor once for each schedule.
import {
  type MessagePort,
  parentPort,
  receiveMessageOnPort,
  workerData,
} from 'node:worker_threads';
import { SharedMemory, type SharedMemoryHandle } from '@rast/atomics';
import { Baton, COORDINATOR, Violation } from './baton.js';
import { Instrument } from './instrument.js';
import type { Operation } from './linearizability.js';
import { Poison } from './poison.js';
import { findScenario } from './scenarios/index.js';

export interface ActorSetup {
  readonly thread: number;
  readonly scenario: string;
  readonly memory: SharedMemoryHandle;
  readonly baton: Int32Array;
  readonly poison: Int32Array;
  readonly port: MessagePort;
  readonly isTracing: boolean;
}

export type ActorReport = { result: unknown; history: Operation[] } | { failure: string };

const setup = workerData as ActorSetup;
const { thread, port, isTracing } = setup;
const scenario = findScenario(setup.scenario);
const memory = SharedMemory.attach(setup.memory);
const baton = new Baton(thread, setup.baton);
const poison = new Poison(memory.words, setup.poison);
const probe = new Instrument({ thread, scenario, memory, baton, poison, isTracing, fail });

function fail(error: unknown): never {
  const failure = error instanceof Violation ? error.message : `thread ${thread} threw ${error}`;
  port.postMessage({ failure } satisfies ActorReport);
  baton.pass(COORDINATOR);
  for (;;) baton.await();
}

parentPort!.postMessage('ready');
try {
  for (;;) {
    baton.await();
    probe.history = [];
    const result = await scenario.actors[thread]!(receiveMessageOnPort(port)!.message, probe);
    const next = baton.finish();
    port.postMessage({ result, history: probe.history } satisfies ActorReport);
    baton.pass(next);
  }
} catch (error) {
  fail(error);
}
