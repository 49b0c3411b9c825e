/** Runs the built `wildwalk serve`, for tests, benchmarks and screenshots. */
import { spawn } from 'node:child_process';

export interface Served {
  url: string;
  stop(): void;
}

export function serveApp(values: string[] = [], program = 'dist/cli/wildwalk.js'): Promise<Served> {
  const child = spawn(process.execPath, [program, 'serve', ...values, '--port', '0']);
  let errors = '';
  child.stderr.on('data', (text) => {
    errors += text;
  });
  return new Promise((resolve, reject) => {
    child.stdout.once('data', (text) => resolve({ url: String(text).trim(), stop: () => child.kill() }));
    child.once('exit', () => reject(new Error(`wildwalk serve ended: ${errors}`)));
  });
}
