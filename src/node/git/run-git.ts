import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { foldersUpFrom, pathWithin } from '../../base/paths';
import { FileError } from '../../model/files';
import { realPath } from '../real-path';
import { errorCode } from '../system-error';

export interface GitResult {
  /** -1 if it was killed. */
  readonly code: number;
  readonly output: Buffer;
  /** The first line of what it had to complain of. */
  readonly complaint: string;
}

/** No shell sees the arguments, and no path is a pattern. Callers put `--` or `--end-of-options` before a user's text. */
export function tryGit(
  folder: string,
  args: readonly string[],
  { input = '', timeout }: { input?: string; timeout?: number } = {},
): Promise<GitResult> {
  return new Promise((resolve, reject) => {
    // Windows would otherwise prefer a git.exe that lies in the folder.
    const env = { ...process.env, GIT_LITERAL_PATHSPECS: '1', NoDefaultCurrentDirectoryInExePath: '1' };
    const child = spawn('git', args, { cwd: folder, env, timeout, windowsHide: true });
    const [output, errors]: [Buffer[], Buffer[]] = [[], []];
    child.stdout.on('data', (chunk: Buffer) => output.push(chunk));
    child.stderr.on('data', (chunk: Buffer) => errors.push(chunk));
    // Git may end without reading its input, and then its exit code tells why.
    child.stdin.on('error', () => undefined).end(input);
    child.on('error', (cause) => {
      const reason =
        errorCode(cause) === 'ENOENT' ? 'it is not installed, or not on the PATH' : cause.message;
      reject(new FileError(folder, `Git cannot be run: ${reason}.`, { cause }));
    });
    child.on('close', (code) => {
      const complaint = /^(?:fatal: |error: )?(.*)/.exec(Buffer.concat(errors).toString())![1]!;
      resolve({ code: code ?? -1, output: Buffer.concat(output), complaint });
    });
  });
}

export async function git(folder: string, args: readonly string[], input?: string): Promise<Buffer> {
  const { code, output, complaint } = await tryGit(folder, args, { input });
  if (code !== 0) throw new FileError(folder, `git ${args[0]!} failed: ${complaint}`);
  return output;
}

/** The real path of the working tree that a path lies in. The path need not exist. */
export async function repositoryOf(path: string): Promise<string> {
  const folder = [...foldersUpFrom(realPath(path))].find((above) => existsSync(`${above}/.`))!;
  const { code, output, complaint } = await tryGit(folder, ['rev-parse', '--show-toplevel']);
  if (code === 0) return realPath(output.toString().replace(/\r?\n$/, ''));
  const isOutside = complaint.startsWith('not a git repository');
  throw new FileError(path, isOutside ? 'this is not in a Git repository.' : `Git says: ${complaint}`);
}

/** As Git names a file: from the root of its working tree. */
export function nameIn(repository: string, path: string): string | undefined {
  const real = realPath(path);
  return real === repository ? '' : pathWithin(repository, real);
}
