import { type Case, compared, headline, peer } from './case.js';

const alone = (id: string, title: string, format: string, variant: string, goal: number): Case =>
  compared(
    'MB/s',
    `files-${id}`,
    title,
    ['jobs', 'clicks', 'clicks-batches', format, variant],
    format === 'csv'
      ? peer('uDSV and Date.parse', ['jobs', 'clicks', 'clicks-udsv', format, variant], goal)
      : peer(
          'JSON.parse and Date.parse',
          ['jobs', 'clicks', 'clicks-json-parse', format, variant],
          goal,
        ),
  );

const threads = (format: string): Case =>
  compared(
    'MB/s',
    `files-${format}-threads`,
    `${format} in a node, on two threads`,
    ['jobs', 'clicks', 'clicks-node', format, 'usual', '--threads', '2'],
    peer('one thread', ['jobs', 'clicks', 'clicks-node', format, 'usual', '--threads', '1'], 1.6),
  );

const many = (kilobytes: number): Case =>
  compared(
    'MB/s',
    `files-many-${kilobytes}k`,
    `10,000 files of ${kilobytes} kB on 64 shards, with checkpoints`,
    ['jobs', 'manyFiles', 1000 * kilobytes, true],
    peer('no checkpoints', ['jobs', 'manyFiles', 1000 * kilobytes, false], 0.8),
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
    peer('the plain script', ['jobs', 'plainLogstats'], 3),
  ),
  compared(
    'MB/s',
    'files-logstats-stored',
    'logstats with a checkpoint a second',
    ['jobs', 'checkpointedLogstats'],
    peer('no checkpoints', ['jobs', 'logstats'], 0.9),
  ),
  compared(
    'MB/s',
    'files-logstats-member',
    'logstats on one member with eight partitions',
    ['jobs', 'clusteredLogstats'],
    peer('a checkpoint directory', ['jobs', 'checkpointedLogstats'], 0.7),
  ),
  alone('csv', 'csv, four of seven columns', 'csv', 'usual', 2.5),
  alone('csv-unique', 'csv, every string different', 'csv', 'unique', 1.2),
  alone('csv-quoted', 'csv, every cell quoted', 'csv', 'quoted', 1.2),
  alone('ndjson', 'ndjson, four of seven fields', 'ndjson', 'usual', 4),
  alone('ndjson-unique', 'ndjson, every string different', 'ndjson', 'unique', 1.2),
  threads('csv'),
  threads('ndjson'),
  many(1),
  many(100),
  memory('logstats', 'Peak memory of logstats on 10 GB'),
  memory('csv', 'Peak memory of csv on 10 GB, every string different'),
];
