// Seeded lists whose entries have a direction, and the edits that a user makes in them.
import fc from 'fast-check';
import { synlist } from '../support/cli';
import { folderWith } from '../support/folders';
import { expands, replaces, twoWay, value } from './stores';

const MAKERS = {
  'two-way': twoWay,
  expands: ([first, ...rest]) => expands(first, rest),
  replaces: (terms, cut) => replaces(terms.slice(0, cut), terms.slice(cut)),
  value: ([first, ...rest]) => value(first, rest),
};

/** Two to four entries of those kinds. They share terms only if they `overlap`. */
export function entriesOf(kinds, words, overlap) {
  const entry = fc.record({
    kind: fc.constantFrom(...kinds),
    size: fc.integer({ min: 2, max: 3 }),
    cut: fc.nat(1),
    own: fc.shuffledSubarray(words, { minLength: 3, maxLength: 3 }),
  });
  return fc
    .tuple(
      fc.shuffledSubarray(words, { minLength: words.length }),
      fc.array(entry, { minLength: 2, maxLength: 4 }),
    )
    .map(([shuffled, entries]) =>
      entries.map(({ kind, size, cut, own }, at) =>
        MAKERS[kind]((overlap ? own : shuffled.slice(3 * at)).slice(0, size), Math.min(1 + cut, size - 1)),
      ),
    );
}

export const termsOf = (entries) => [...new Set(entries.flatMap(({ from, to }) => [...from, ...to]))];

export const EDITS = [
  'add',
  'add --one-way',
  'add --replace',
  'two-way',
  'merge',
  'move',
  'detach',
  'set-name',
  'rename',
  'remove',
  'remove --item',
  'fix',
];

/** An edit as `[name, ...terms]`, mostly of terms that the entries have. */
export function editOf(entries, words, names = EDITS) {
  const held = termsOf(entries);
  const pair = (first, second) => fc.tuple(first, second).filter(([one, other]) => one !== other);
  const [known, any] = [fc.constantFrom(...held), fc.constantFrom(...words)];
  const terms = {
    add: pair(any, any),
    'add --one-way': pair(any, any),
    'add --replace': pair(any, any),
    'two-way': fc.tuple(known),
    merge: pair(known, known),
    move: pair(known, known),
    detach: fc.tuple(known),
    'set-name': fc.tuple(known),
    rename: fc.tuple(known, fc.constant('novel')),
    remove: fc.tuple(known),
    'remove --item': fc.tuple(known),
    fix: fc.constant([]),
  };
  return fc.oneof(...names.map((name) => terms[name].map((chosen) => [name, ...chosen])));
}

/** The files of a list in a store, with the declaration that it needs. */
export const filesOf = ({ path, engine, isDeclared }, text) => ({
  [path]: text,
  ...(isDeclared && { '.synlistrc.json': JSON.stringify({ datasets: [{ files: [path], engine }] }) }),
});

/** Makes an edit, and gives the `files` that it leaves, whether it `isRefused`, and what was `said`. */
export async function edited(files, path, [name, ...terms]) {
  const folder = folderWith(files);
  const { code, out, err } = await synlist(folder, ...name.split(' '), '--', path, ...terms);
  if (code > 1) throw new Error(`${name} ${terms.join(' ')} could not run: ${err}${JSON.stringify(files)}`);
  // `fix` also exits with 1 where it has done its part, and errors are left.
  return { files: folder.tree(), isRefused: code === 1 && name !== 'fix', said: out + err };
}

/** Converts the list for an engine into `target`, and gives that `text`, unless the conversion is refused. */
export async function converted(files, path, engine, target) {
  const folder = folderWith(files);
  const { code, out, err } = await synlist(folder, 'convert', path, target, '--engine', engine);
  return { code, text: folder.tree()[target], said: out + err };
}
