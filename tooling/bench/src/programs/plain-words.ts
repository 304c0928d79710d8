// Word count as a loop.
import { fileLines } from '@rast/io';
import { itemsOf } from './plain-input.js';

const counts = new Map<string, number>();
for await (const lines of itemsOf(fileLines)) {
  for (const line of lines) {
    for (const word of line.split(' ')) counts.set(word, (counts.get(word) ?? 0) + 1);
  }
}
console.log(counts.get('be'));
