import { spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const beside = (name) => fileURLToPath(new URL(name, import.meta.url));

/** Times a whole process of Node. Its output goes to a file, so that no reader of a pipe holds it up. */
export function runNode(args, { folder, cwd = folder, exitCode = 0 }) {
  const outputPath = join(folder, 'output');
  const descriptor = openSync(outputPath, 'w');
  const start = performance.now();
  const { status, output } = spawnSync(process.execPath, ['--require', beside('peak.cjs'), ...args], {
    cwd,
    stdio: ['ignore', descriptor, 'pipe', 'pipe'],
    encoding: 'utf8',
  });
  const time = performance.now() - start;
  closeSync(descriptor);
  const [stdout, stderr] = [readFileSync(outputPath, 'utf8'), output[2]];
  if (status !== exitCode) throw new Error(`Exit code ${status}: ${stderr.trim() || stdout}`);
  return { time, megabytes: output[3] / 1024, stdout, stderr };
}
