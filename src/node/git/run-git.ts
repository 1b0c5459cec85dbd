import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, isAbsolute, join, resolve } from 'node:path';
import which from 'which';
import { foldersUpFrom, joinPath, pathWithin } from '../../base/paths';
import { FileError } from '../../model/files';
import { realPath } from '../real-path';

/** The first in which `rev-parse` knows `--end-of-options`. */
const OLDEST_GIT = [2, 30] as const;
/** Git sets these for a hook. They hold only in the hook's own folder, and we run it in that of a list. */
const HOOK_VARIABLES = ['GIT_DIR', 'GIT_WORK_TREE', 'GIT_COMMON_DIR', 'GIT_INDEX_FILE', 'GIT_PREFIX'];

export interface GitResult {
  /** -1 if it was killed. */
  readonly code: number;
  readonly output: Buffer;
  /** The first line of what it had to complain of. */
  readonly complaint: string;
}

let preferredPrograms: readonly string[] = [];

/** Full paths at which Git is looked for before the `PATH`. */
export function preferGitAt(paths: readonly string[]): void {
  preferredPrograms = paths;
}

/** No shell sees the arguments, and no path is a pattern. Callers put `--` or `--end-of-options` before a user's text. */
export async function tryGit(
  folder: string,
  args: readonly string[],
  { input = '', timeout }: { input?: string; timeout?: number } = {},
): Promise<GitResult> {
  const program = await findGit();
  if (!program) throw new FileError(folder, 'Git cannot be run: it is not installed, or not on the PATH.');
  return new Promise((fulfil, reject) => {
    const env = environmentFor(folder);
    const child = spawn(program, args, { cwd: folder, env, timeout, windowsHide: true });
    const [output, errors]: [Buffer[], Buffer[]] = [[], []];
    child.stdout.on('data', (chunk: Buffer) => output.push(chunk));
    child.stderr.on('data', (chunk: Buffer) => errors.push(chunk));
    // Git may end without reading its input, and then its exit code tells why.
    child.stdin.on('error', () => undefined).end(input);
    child.on('error', (cause) => {
      reject(new FileError(folder, `Git cannot be run: ${cause.message}.`, { cause }));
    });
    child.on('close', (code) => {
      const complaint = /^(?:fatal: |error: )?(.*)/.exec(Buffer.concat(errors).toString())![1]!;
      fulfil({ code: code ?? -1, output: Buffer.concat(output), complaint });
    });
  });
}

/** Only full paths are tried. Given a bare name, Windows would prefer a `git.exe` that came with the list. */
async function findGit(): Promise<string | undefined> {
  const folders = (process.env.PATH ?? '').split(delimiter).map((folder) => folder.replace(/^"(.*)"$/, '$1'));
  for (const path of [...preferredPrograms, ...folders.map((folder) => join(folder, 'git'))]) {
    // A `.cmd` file cannot be run without a shell.
    const program = isAbsolute(path) && (await which(path, { nothrow: true, pathExt: '.exe' }));
    if (program) return program;
  }
  return undefined;
}

/** Git finds the repository from the folder, unless the user has named a working tree that the folder belongs to. */
function environmentFor(folder: string): NodeJS.ProcessEnv {
  const inherited = Object.entries(process.env).filter(([name]) => !HOOK_VARIABLES.includes(name));
  // Complaints are read as well as shown, so they must not be translated.
  const env = { ...Object.fromEntries(inherited), GIT_LITERAL_PATHSPECS: '1', LANGUAGE: 'en' };
  const { GIT_DIR, GIT_WORK_TREE } = process.env;
  if (!GIT_DIR || !GIT_WORK_TREE) return env;
  const named = realPath(GIT_WORK_TREE);
  const root = [...foldersUpFrom(realPath(folder))].find((above) => above === named || isWorkingTree(above));
  return root === named ? { ...env, GIT_DIR: resolve(GIT_DIR), GIT_WORK_TREE: named } : env;
}

/** In a linked worktree or a submodule, `.git` is a file. */
export function isWorkingTree(folder: string): boolean {
  return existsSync(joinPath(folder, '.git'));
}

export async function git(folder: string, args: readonly string[], input?: string): Promise<Buffer> {
  const { code, output, complaint } = await tryGit(folder, args, { input });
  if (code !== 0) throw new FileError(folder, `git ${args[0]!} failed: ${complaint}`);
  return output;
}

/** The real path of the working tree that a path lies in. The path need not exist. Refuses a Git that is too old. */
export async function repositoryOf(path: string): Promise<string> {
  const folder = [...foldersUpFrom(realPath(path))].find((above) => existsSync(`${above}/.`))!;
  await refuseOldGit(folder);
  const { code, output, complaint } = await tryGit(folder, ['rev-parse', '--show-toplevel']);
  if (code === 0) return realPath(output.toString().replace(/\r?\n$/, ''));
  const isOutside = complaint.startsWith('not a git repository');
  throw new FileError(path, isOutside ? 'this is not in a Git repository.' : `Git says: ${complaint}`);
}

async function refuseOldGit(folder: string): Promise<void> {
  const [version, major, minor] = /(\d+)\.(\d+)/.exec((await git(folder, ['--version'])).toString()) ?? [];
  if ((Number(major) - OLDEST_GIT[0] || Number(minor) - OLDEST_GIT[1]) < 0 && version) {
    throw new FileError(folder, `Git ${version} is too old. Install Git ${OLDEST_GIT.join('.')} or later.`);
  }
}

/** As Git names a file: from the root of its working tree. */
export function nameIn(repository: string, path: string): string | undefined {
  const real = realPath(path);
  return real === repository ? '' : pathWithin(repository, real);
}

/** By name, the value that `.gitattributes` gives an attribute. It may be `set`, `unset` or `unspecified`. */
export async function attributeOf(
  repository: string,
  attribute: string,
  names: readonly string[],
): Promise<Map<string, string>> {
  const input = names.map((name) => `${name}\0`).join('');
  const output = await git(repository, ['check-attr', '-z', '--stdin', attribute], input);
  const answers = output.toString().matchAll(/([^\0]*)\0[^\0]*\0([^\0]*)\0/g);
  return new Map(Array.from(answers, ([, name, value]) => [name!, value!]));
}
