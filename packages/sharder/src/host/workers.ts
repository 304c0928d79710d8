import {
  MessageChannel,
  type MessagePort,
  receiveMessageOnPort,
  type ResourceLimits,
  Worker,
} from 'node:worker_threads';
import { setTimeout } from '@rast/atomics/internal';
import { BOOTSTRAP, type Entry } from '../worker/bootstrap.js';
import { WorkerExitError } from '../errors.js';
import { WorkerOutput } from './output.js';
import type { Command, Report, WorkerSetup } from '../protocol/messages.js';

export interface WorkerEvents {
  onReport(report: Report, thread: number): void;
  onFailure(cause: unknown): void;
}

/**
 * V8 can abort the process if a worker is terminated as it evaluates a module with a top-level await. So
 * one that is still importing has this long to finish.
 */
const IMPORT_WAIT_MS = 400;

interface Member {
  readonly worker: Worker;
  readonly port: MessagePort;
  readonly exited: Promise<void>;
  isImporting: boolean;
}

/** The worker threads themselves: starts them, hears from them, and notices when one dies. */
export class Workers {
  private readonly events: WorkerEvents;
  private readonly members: Member[] = [];
  private isTerminating = false;

  constructor(events: WorkerEvents) {
    this.events = events;
  }

  awakeMs(thread: number): number {
    return this.members[thread]?.worker.performance.eventLoopUtilization().active ?? 0;
  }

  spawn(entry: Entry, partial: Omit<WorkerSetup, 'port'>, resourceLimits: ResourceLimits): void {
    const { thread } = partial;
    // Not the worker's own port, on which the user's code and `node --watch` may post.
    const { port1: port, port2 } = new MessageChannel();
    // The program's arguments, in their usual places. In the script's place is a real file that is
    // not the script, so that a module which asks whether it is the main one hears no.
    const argv = [process.execPath, process.execPath, ...process.argv.slice(2)];
    const output = new WorkerOutput();
    let worker: Worker;
    try {
      worker = new Worker(new URL(BOOTSTRAP), {
        name: `rast ${thread}`,
        workerData: {
          rast: { argv, entry, output: output.setup, setup: { ...partial, port: port2 } },
        },
        transferList: [
          port2,
          output.setup.port,
          ...partial.peers.filter((peer) => peer !== undefined),
        ],
        resourceLimits,
      });
    } catch (error) {
      output.close();
      throw error;
    }
    let hasStopped = false;
    const hear = (report: Report): void => {
      output.flush();
      // Whatever it says first comes after its imports.
      if (member.isImporting) this.endImporting(member);
      if (report.type === 'stopped') hasStopped = true;
      else if (report.type !== 'imported') this.events.onReport(report, thread);
    };
    const hearLastWords = (): void => {
      output.flush();
      for (let next; (next = receiveMessageOnPort(port));) hear(next.message as Report);
    };
    port.on('message', hear).on('messageerror', this.events.onFailure);
    worker.on('error', (error) => {
      hearLastWords();
      this.events.onFailure(error);
    });
    const exited = new Promise<void>((resolve) => {
      worker.once('exit', (code) => {
        hearLastWords();
        port.close();
        output.close();
        if (!hasStopped) this.events.onFailure(new WorkerExitError(thread, code));
        resolve();
      });
    });
    const member = { worker, port, exited, isImporting: true };
    this.members.push(member);
  }

  command(command: Command): void {
    this.members[0]!.port.postMessage(command);
  }

  async allExited(): Promise<void> {
    await Promise.all(this.members.map(({ exited }) => exited));
  }

  terminate(): void {
    this.isTerminating = true;
    for (const member of this.members) {
      if (member.isImporting) setTimeout(() => this.endImporting(member), IMPORT_WAIT_MS).unref();
      else void member.worker.terminate();
    }
  }

  private endImporting(member: Member): void {
    member.isImporting = false;
    if (this.isTerminating) void member.worker.terminate();
  }
}
