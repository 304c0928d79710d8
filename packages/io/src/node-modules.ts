/** Node's own modules, loaded at their first use: every worker of every node imports this package. */
import type * as Fs from 'node:fs';
import type * as Net from 'node:net';
import type * as Tty from 'node:tty';
import type * as Zlib from 'node:zlib';

export const fs = (): typeof Fs => process.getBuiltinModule('node:fs');
export const net = (): typeof Net => process.getBuiltinModule('node:net');
export const tty = (): typeof Tty => process.getBuiltinModule('node:tty');
export const zlib = (): typeof Zlib => process.getBuiltinModule('node:zlib');
