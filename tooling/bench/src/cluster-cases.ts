import { type Case, figure, peer, rate } from './case.js';

const onServers = (servers: number, name: string): Case[] => [
  figure(`cluster-call-${servers}`, `A call, one at a time, on ${name}`, 'ms', [
    'cluster',
    'latency',
    servers,
  ]),
  figure(`cluster-traffic-${servers}`, `256 calls in flight, on ${name}`, '/s', [
    'cluster',
    'calls',
    servers,
  ]),
  figure(`cluster-appends-${servers}`, `Bare appends of 256 KiB, on ${name}`, 'MB/s', [
    'bare-nats',
    'capacity',
    servers,
  ]),
];

export const CLUSTER: readonly Case[] = [
  rate(
    'cluster-messages',
    'Unmerged three-field messages between partitions',
    ['cluster', 'messages'],
    peer('a publish for each, 256 in flight', ['bare-nats', 'publishes']),
  ),
  rate(
    'cluster-source',
    'jetStreamSource into a counting shard',
    ['cluster', 'source'],
    peer('a bare ordered consumer', ['bare-nats', 'consumer']),
  ),
  figure('cluster-kill', 'Until work resumes after a kill, with a lease of 5 s', 'ms', [
    'cluster',
    'resumption',
    'SIGKILL',
  ]),
  figure('cluster-stop', 'Until work resumes after stop()', 'ms', [
    'cluster',
    'resumption',
    'SIGTERM',
  ]),
  ...onServers(1, 'one server'),
  ...onServers(3, 'three servers'),
];
