import { FILE, Fixture, jsonOf } from '../../support/datasets';

export const treeOf = (...items) => jsonOf(items, { kind: 'Compartments' });

/** Opens a JSON text in which `|` marks the cursor. */
export async function openAtMark(marked, config) {
  const fixture = await Fixture.json(marked.replace('|', ''), config);
  return { fixture, source: fixture.source, path: FILE, offset: marked.indexOf('|') };
}

export function entryNamed({ dataset }, name) {
  return [...dataset.refs()].find(({ terms }) => terms[0] === name);
}

export function textOf({ text }, { start, end }) {
  return text.slice(start, end);
}
