import assert from 'node:assert/strict';
import { mock } from 'node:test';
import { Terminal } from '../../src/cli/terminal';
import { capture } from '../support/cli';

describe('progress on the command line', () => {
  const { TERM } = process.env;
  let clock;
  beforeEach(() => {
    process.env.TERM = 'xterm';
    clock = 0;
    mock.method(Date, 'now', () => clock);
  });
  afterEach(() => {
    mock.restoreAll();
    if (TERM === undefined) delete process.env.TERM;
    else process.env.TERM = TERM;
  });

  /** What the two streams get from work that reports at these times, and then prints its result. */
  function shown(isTTY, times) {
    const terminal = new Terminal(capture(isTTY), capture(isTTY));
    for (clock of times) terminal.progress('Reading', clock, 4000);
    terminal.print(['done']);
    return [terminal.output.text, terminal.errors.text.split('\r\x1b[K')];
  }

  it('shows on a terminal once work has taken a while, and is erased before the result', () => {
    assert.deepEqual(shown(true, [100, 900, 1000, 1010, 3000]), [
      'done\n',
      [
        '',
        '| Reading… [#####---------------] 1,000 of 4,000',
        '/ Reading… [###############-----] 3,000 of 4,000',
        '',
      ],
    ]);
  });

  it('keeps the bar through steps that report nothing, and starts other work without it', () => {
    const terminal = new Terminal(capture(true), capture(true));
    function* work(...amount) {
      if (amount.length > 0) terminal.progress('Mapping', ...amount);
      clock += 1000;
      yield;
    }
    terminal.run('Mapping', work(1, 2));
    terminal.run('Writing', work());
    terminal.run('Reading', work(7));
    assert.deepEqual(terminal.errors.text.split('\r\x1b[K'), [
      '',
      '| Mapping… [##########----------] 1 of 2',
      '/ Writing…',
      '- Reading… 7',
    ]);
  });

  it('never shows in a pipe', () => {
    assert.deepEqual(shown(false, [100, 500, 1500]), ['done\n', ['']]);
  });
});
