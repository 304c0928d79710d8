import { spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export interface ScriptOptions {
  args?: string[];
  nodeFlags?: string[];
  input?: string | Uint8Array;
  timeoutMs?: number;
}

export interface ScriptResult {
  /** Null if the process had to be killed. */
  code: number | null;
  stdout: string;
  stderr: string;
}

/** Runs a script in a child process, to its end. */
export function runScript(script: URL, options: ScriptOptions = {}): Promise<ScriptResult> {
  const { args = [], nodeFlags = [], input, timeoutMs = 50_000 } = options;
  const child = spawn(process.execPath, [...nodeFlags, fileURLToPath(script), ...args], {
    timeout: timeoutMs,
    killSignal: 'SIGKILL',
  });
  let stdout = '';
  let stderr = '';
  child.stdout.setEncoding('utf8').on('data', (text: string) => (stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text: string) => (stderr += text));
  // A script may end without reading its input; its exit code tells how it went.
  child.stdin.on('error', () => {}).end(input);
  return new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (code) => resolve({ code, stdout, stderr }));
  });
}
