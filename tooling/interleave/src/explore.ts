import { type Decision, FREEZE, MAX_ACTORS, type Plan } from './baton.js';

type Play = (plan: Plan) => readonly Decision[];

/**
 * Plays every schedule that has at most `bound` preemptions, each once. A switch away from a thread
 * that has finished or sleeps is free.
 *
 * With `freezing`, one of the preemptions may be a freeze.
 */
export function exploreAll(play: Play, bound: number, freezing: boolean): void {
  const waiting = [{ prefix: [] as number[], preemptions: 0 }];
  for (let next; (next = waiting.pop());) {
    const { prefix, preemptions } = next;
    const decisions = play({ prefix });
    const choices = decisions.map(({ choice }) => choice);
    const mayFreeze = freezing && !prefix.includes(FREEZE);
    // Past the prefix nothing was preempted, so each alternative there starts from the same count.
    for (let depth = prefix.length; depth < decisions.length; depth++) {
      const { choice, runnable, running } = decisions[depth]!;
      const count = preemptions + (running === -1 ? 0 : 1);
      if (count > bound) continue;
      const branch = (other: number) =>
        waiting.push({ prefix: [...choices.slice(0, depth), other], preemptions: count });
      if (mayFreeze && running !== -1) branch(FREEZE);
      // Schedules that have no room left for a freeze are not what this search is for.
      if (mayFreeze && count === bound) continue;
      for (let other = 0; other < MAX_ACTORS; other++) {
        if (other !== choice && (runnable >> other) & 1) branch(other);
      }
    }
  }
}

/** A schedule as text: `0x12,1x3,f` is twelve steps of thread 0, three of thread 1, and a freeze. */
export function formatSchedule(choices: readonly number[]): string {
  const letters = choices.map((choice) => (choice === FREEZE ? 'f' : choice)).join('');
  return (letters.match(/(.)\1*/g) ?? [])
    .map((run) => (run.length > 1 ? `${run[0]}x${run.length}` : run))
    .join();
}

export function parseSchedule(text: string): number[] {
  return text.split(',').flatMap((run) => {
    const [, letter, times = 1] = /^([012f])(?:x(\d{1,4}))?$/.exec(run) ?? [];
    if (letter === undefined)
      throw new Error(`'${run}' is not part of a schedule, such as 0x12,1,f`);
    return new Array<number>(Number(times)).fill(letter === 'f' ? FREEZE : Number(letter));
  });
}
