// Lint rules that hold the architecture: who may import whom, and who may touch `Atomics`.

const BASE = ['atomics', 'allocator', 'codec'];

/** The packages that each package may import. */
export const ARROWS = {
  atomics: [],
  allocator: ['atomics'],
  codec: ['atomics'],
  timers: ['atomics'],
  table: ['atomics', 'codec'],
  checkpoint: ['atomics', 'codec'],
  lfqueue: BASE,
  arcswap: BASE,
  mptree: [...BASE, 'lfqueue', 'table'],
  io: [...BASE, 'lfqueue', 'table', 'mptree'],
  formats: [...BASE, 'lfqueue', 'table', 'mptree', 'io'],
  sharder: ['atomics', 'timers'],
  nats: [...BASE, 'lfqueue', 'table', 'mptree', 'checkpoint'],
  node: [...BASE, 'timers', 'lfqueue', 'arcswap', 'table', 'mptree', 'io', 'sharder', 'checkpoint'],
  monitor: ['atomics', 'node'],
};

const restrictImports = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });

const byName = {
  regex: '^\\.\\./.*\\b(src|build|dist)/',
  message: 'Import another package by its name.',
};
const noThreads = { regex: 'worker_threads$', message: 'mptree knows no threads.' };

export const boundaries = [
  ...Object.entries(ARROWS).map(([name, allowed]) => ({
    files: [`packages/${name}/src/**`],
    rules: restrictImports(
      {
        regex: `^@rast/(?!(${allowed.join('|')})(/internal)?$)`,
        message: `@rast/${name} may import only: ${allowed.join(', ') || 'nothing'}.`,
      },
      byName,
      ...(name === 'mptree' ? [noThreads] : []),
    ),
  })),
  {
    files: ['examples/**'],
    ignores: ['examples/test/**'],
    rules: restrictImports(
      {
        regex: '^@rast/(?!(node|formats|nats|monitor)$)',
        message:
          'Examples use only the public APIs of @rast/node, @rast/formats, @rast/nats and @rast/monitor.',
      },
      byName,
    ),
  },
  {
    files: ['packages/*/src/**'],
    // The other end of the output channel is a script that runs before a worker can import anything.
    ignores: [
      'packages/atomics/src/memory/*-backend.ts',
      'packages/sharder/src/protocol/output.ts',
    ],
    rules: {
      'no-restricted-globals': [
        'error',
        { name: 'Atomics', message: 'Go through SharedMemory, which the checker can see.' },
      ],
    },
  },
];
