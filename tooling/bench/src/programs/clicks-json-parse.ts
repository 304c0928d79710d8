import { sumOf } from './click-sum.js';
import { forEachText } from './plain-text.js';

let sum = 0;
forEachText('utf8', (text) => {
  for (let at = 0, end; (end = text.indexOf('\n', at)) !== -1; at = end + 1) {
    const { time, url, status, ms } = JSON.parse(text.slice(at, end));
    sum += sumOf({ time: Date.parse(time), url, status, ms });
  }
});
console.log(sum);
