// Runs the schedules of a range of seeds, up to the first that fails.
import { Schedule } from './schedule.js';

const [first, count, step] = process.argv.slice(2).map(Number) as [number, number, number];
let largest = 0;
for (let seed = first; seed < first + count; seed += step) {
  const schedule = new Schedule(seed);
  await schedule.run();
  largest = Math.max(largest, schedule.size);
  if (schedule.faults.length === 0) continue;
  console.log(
    `seed ${seed} (${schedule.size} members, ${schedule.partitions} partitions): ${schedule.faults[0]}`,
  );
  process.exit(1);
}
console.log(largest);
