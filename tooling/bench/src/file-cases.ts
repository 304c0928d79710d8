import { type Case, compared, headline, peer } from './case.js';

const alone = (id: string, title: string, format: string, variant: string): Case =>
  compared(
    'MB/s',
    `files-${id}`,
    title,
    ['jobs', 'clicks', 'clicks-batches', format, variant],
    format === 'csv'
      ? peer('uDSV and Date.parse', ['jobs', 'clicks', 'clicks-udsv', format, variant])
      : peer('JSON.parse and Date.parse', ['jobs', 'clicks', 'clicks-json-parse', format, variant]),
  );

const threads = (format: string): Case =>
  compared(
    'MB/s',
    `files-${format}-threads`,
    `${format} in a node, on two threads`,
    ['jobs', 'clicks', 'clicks-node', format, 'usual', '--threads', '2'],
    peer('one thread', ['jobs', 'clicks', 'clicks-node', format, 'usual', '--threads', '1']),
  );

const many = (kilobytes: number): Case =>
  compared(
    'MB/s',
    `files-many-${kilobytes}k`,
    `10,000 files of ${kilobytes} kB on 64 shards, with checkpoints`,
    ['jobs', 'manyFiles', 1000 * kilobytes, true],
    peer('no checkpoints', ['jobs', 'manyFiles', 1000 * kilobytes, false]),
  );

const memory = (program: string, title: string): Case =>
  compared(
    'MiB',
    `files-memory-${program}`,
    title,
    ['jobs', 'peakMib', program, 10],
    peer('on 1 GB', ['jobs', 'peakMib', program, 1]),
  );

export const FILES: readonly Case[] = [
  headline(
    'files-logstats',
    'logstats on two threads',
    ['jobs', 'logstats'],
    peer('the plain script', ['jobs', 'plainLogstats']),
  ),
  compared(
    'MB/s',
    'files-logstats-stored',
    'logstats with a checkpoint a second',
    ['jobs', 'checkpointedLogstats'],
    peer('no checkpoints', ['jobs', 'logstats']),
  ),
  compared(
    'MB/s',
    'files-logstats-member',
    'logstats on one member with eight partitions',
    ['jobs', 'clusteredLogstats'],
    peer('a checkpoint directory', ['jobs', 'checkpointedLogstats']),
  ),
  alone('csv', 'csv, four of seven columns', 'csv', 'usual'),
  alone('csv-unique', 'csv, every string different', 'csv', 'unique'),
  alone('csv-quoted', 'csv, every cell quoted', 'csv', 'quoted'),
  alone('ndjson', 'ndjson, four of seven fields', 'ndjson', 'usual'),
  alone('ndjson-unique', 'ndjson, every string different', 'ndjson', 'unique'),
  threads('csv'),
  threads('ndjson'),
  many(1),
  many(100),
  memory('logstats', 'Peak memory of logstats on 10 GB'),
  memory('csv', 'Peak memory of csv on 10 GB, every string different'),
];
