import assert from 'node:assert/strict';
import { COMMANDS } from '../../src/cli/commands';
import { run } from '../../src/cli/program';
import { Terminal } from '../../src/cli/terminal';

export function capture(isTTY) {
  const stream = {
    isTTY,
    text: '',
    write(text, onFlushed) {
      stream.text += text;
      onFlushed?.();
    },
  };
  return stream;
}

/** Runs the command line in this process, from a folder. A `screen` takes both of its streams. */
export async function synlist({ root, isTTY = false, screen }, ...args) {
  const [output, errors, before] = [screen ?? capture(isTTY), screen ?? capture(isTTY), process.cwd()];
  process.chdir(root);
  try {
    const code = await run(COMMANDS, args, new Terminal(output, errors));
    return { code, out: output.text, err: errors.text };
  } finally {
    process.chdir(before);
  }
}

export async function succeeds(folder, ...args) {
  const result = await synlist(folder, ...args);
  assert.equal(result.code, 0, result.err);
  return result;
}

export async function jsonFrom(folder, ...args) {
  const { out, err } = await synlist(folder, ...args, '--format', 'json');
  assert.notEqual(out, '', err);
  return JSON.parse(out);
}

/** Asserts a failure with one line of complaint, no result, and no file changed. */
export async function fails(folder, args, code, pattern) {
  const before = folder.tree();
  const result = await synlist(folder, ...args);
  assert.match(result.err, pattern);
  assert.deepEqual([result.code, result.out, result.err.trim().split('\n').length], [code, '', 1]);
  assert.deepEqual(folder.tree(), before);
}
