// What the service takes to answer a grid, in processor time, from a request to its rows. The editor's share is left out.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { finish } from '../../src/base/work';
import { currentProblemsOf } from '../../src/engine/check/current-problems';
import { formatByEnding } from '../../src/formats';
import { Grid } from '../../src/service/grid/grid';
import { LiveSource } from '../../src/service/live/live-source';
import { UriIdentity } from '../../src/service/live/identity';
import { Scheduler, systemClock } from '../../src/service/scheduler';
import { MemoryWorkspace } from '../../test/service/memory-workspace';
import { median, ms, report } from './report.mjs';

const ROUNDS = 9;
const WINDOW = 100;
const name = basename(process.argv[2]);

async function timed(action) {
  const start = process.cpuUsage();
  await action();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

async function main() {
  const workspace = new MemoryWorkspace({ [name]: readFileSync(process.argv[2], 'utf8') });
  workspace.scheduler = new Scheduler(systemClock(setImmediate));
  workspace.storedFiles = () => workspace.disk;
  const uri = workspace.uriOf(name);
  const location = { path: uri.path, format: formatByEnding(name) };
  const listener = { changed() {}, configured() {}, failed: console.error };
  const live = new LiveSource(workspace, new UriIdentity(workspace), uri, location, listener);
  const source = await live.ready();
  finish(currentProblemsOf(source));

  let answer;
  const registry = { onDidChange() {}, report: console.error };
  const grid = new Grid(registry, live, {
    isReadOnly: () => Promise.resolve(false),
    post: (message) => (answer = JSON.parse(JSON.stringify(message))),
    async apply(plan) {
      const [{ path, edits }] = (await plan({})).steps;
      for (const edit of edits.toSorted((a, b) => b.start - a.start)) finish(source.edit(path, edit));
      return true;
    },
  });
  const ask = async (method, params) => {
    await grid.receive({ type: 'request', id: 0, method, params });
    if (answer.type === 'error') throw new Error(answer.text);
    return answer.result;
  };
  const rowsOf = async (filter) => (await ask('rows', { filter, start: 0, end: WINDOW })).rows;
  const measure = async (title, action) => {
    const times = [];
    for (let round = 0; round < ROUNDS; round++) times.push(await action(round));
    report(`${name}: ${title}`, median(times), 100, ' ms', `at most ${ms(Math.max(...times))}`);
  };

  let rows;
  const first = await timed(async () => {
    await grid.receive({ type: 'ready' });
    rows = await rowsOf({});
  });
  report(`${name}: the first rows, after the check`, first, 500, ' ms');
  await workspace.scheduler.giveWay();

  const names = rows.map((row) => row.name.text).filter((text) => /^\w{12,}$/.test(text));
  const searches = {
    'a search for two letters': (round) => names[round].slice(1, 3),
    'a search for two words': (round) => `${names[round].slice(0, 4)} ${names[round].slice(-4)}`,
    'a search for a name, with near matches': (round) => names[round],
    'a search for a mistyped name': (round) => names[round].replace(/(?<=...)./, ''),
  };
  for (const [title, searchOf] of Object.entries(searches))
    await measure(title, (round) => timed(() => rowsOf({ search: searchOf(round) })));

  const sort = { column: 'name' };
  console.log(`         ${name}: sorting by name: ${ms(await timed(() => rowsOf({ sort })))}`);
  const filters = {
    'an edit': {},
    'an edit, sorted': { sort },
    'an edit, in a search': { search: 'benz' },
    'an edit, sorted, in a search with near matches': { sort, search: names[0] },
  };
  let serial = 0;
  for (const [title, filter] of Object.entries(filters)) {
    await measure(title, async () => {
      const [row] = await rowsOf(filter);
      return timed(async () => {
        await ask('edit', { type: 'addTerm', row, text: `new term ${++serial}` });
        await ask('locate', { filter, ids: [row.id] });
        await rowsOf(filter);
      });
    });
  }
}

void main();
