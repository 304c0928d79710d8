import { clicksIn } from './click-source.js';
import { type Click, sumOf } from './click-sum.js';

const sumOfAll = (clicks: Click[]): number => clicks.reduce((sum, click) => sum + sumOf(click), 0);

let sum = 0;
for await (const clicks of clicksIn(process.argv.slice(2)).batches()) sum += sumOfAll(clicks);
console.log(sum);
