/**
 * Runs samples side by side, each with the whole machine for a few milliseconds in turn. The machine's
 * speed drifts by tens of per cent within a second, and this way all of them meet the same drift.
 */
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, writeSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';

const TURN_MS = 20;

/** A process and its children. */
class Sample {
  readonly output: Promise<string>;
  private readonly child: ChildProcess;
  private readonly pauses: number;
  private pausedMs = 0;
  private stoppedAtMs = 0;

  constructor(args: readonly string[], pausesFile: string) {
    this.pauses = openSync(pausesFile, 'w');
    this.tellPauses();
    this.child = spawn(process.execPath, args, {
      detached: true,
      stdio: ['ignore', 'pipe', 'inherit'],
      env: { ...process.env, RAST_BENCH_PAUSES: pausesFile },
    });
    this.output = text(this.child.stdout!);
  }

  get isOver(): boolean {
    return this.child.exitCode !== null || this.child.signalCode !== null;
  }

  get hasFailed(): boolean {
    return this.isOver && this.child.exitCode !== 0;
  }

  stop(): void {
    this.signal('SIGSTOP');
    this.stoppedAtMs = performance.now();
  }

  resume(): void {
    this.pausedMs += performance.now() - this.stoppedAtMs;
    this.tellPauses();
    this.signal('SIGCONT');
  }

  async close(): Promise<void> {
    this.signal('SIGKILL');
    if (!this.isOver) await once(this.child, 'exit');
    closeSync(this.pauses);
  }

  private tellPauses(): void {
    writeSync(this.pauses, Float64Array.of(this.pausedMs), 0, Float64Array.BYTES_PER_ELEMENT, 0);
  }

  private signal(name: NodeJS.Signals): void {
    try {
      process.kill(-this.child.pid!, name);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ESRCH') throw error;
    }
  }
}

/** Takes Node's arguments for each sample, and gives what each has printed. */
export async function takeTurns(
  commands: readonly (readonly string[])[],
  scratch: string,
  signal: AbortSignal,
): Promise<string[]> {
  const samples: Sample[] = [];
  try {
    do {
      // A sample that has ended keeps its turn, so that the others' last turns are like their first.
      for (const [at, args] of commands.entries()) {
        samples[at]?.resume();
        const sample = (samples[at] ??= new Sample(args, `${scratch}/pauses-${at}`));
        await sleep(TURN_MS, undefined, { signal });
        if (sample.hasFailed) throw new Error(`A sample has failed: node ${args.join(' ')}`);
        sample.stop();
      }
    } while (!samples.every(({ isOver }) => isOver));
    return await Promise.all(samples.map(({ output }) => output));
  } finally {
    await Promise.all(samples.map((sample) => sample.close()));
  }
}
