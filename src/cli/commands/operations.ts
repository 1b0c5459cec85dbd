import { Option } from 'commander';
import { groupBy } from '../../base/collections';
import { printable, quote, quoteAll } from '../../base/wording';
import { done, type Work } from '../../base/work';
import type { Dataset } from '../../engine/dataset/dataset';
import * as operations from '../../engine/edit/actions/by-terms';
import { WrittenRuleError } from '../../engine/edit/actions/one-way';
import { describeDroppedTerm } from '../../engine/edit/actions/rename';
import { directionGivenBy, sideEffectsOf } from '../../engine/edit/actions/side-effects';
import { withoutLoneTerms } from '../../engine/edit/directed-records';
import { planChanges } from '../../engine/edit/plan';
import { locate } from '../../model/catalog';
import type { EntryChange } from '../../model/change';
import { hasEffects } from '../../model/effects';
import {
  AmbiguousTermError,
  ChangedEffectError,
  EssentialTermError,
  MissingLanguageError,
  SynListError,
} from '../../model/errors';
import { nameOf } from '../../model/item';
import type { Entry } from '../../model/record';
import { type CliCommand, LIST } from '../command';
import { openList, warnOfUnreadText } from '../../library/commands/datasets';
import { carryOut, EDIT_OPTIONS, type EditFlags } from '../edit-report';
import { suggestingNearTerms } from '../near-terms';
import { READING_OPTIONS } from '../reading-flags';

type Flags = EditFlags & operations.OperationOptions;

const FORCE = new Option(
  '--force',
  'make the edit even if it loses attributes that differ or have no column, or changes the direction of a rule',
);

const LANGUAGE = new Option(
  '--language <code>',
  'the language of new terms, if the list keeps its synonyms by language',
);

export const add = operationCommand(
  operations.add,
  {
    usage: 'add <path> <term...>',
    summary: 'make terms synonyms: add them to the item that has one of them, or to a new item',
    example: 'synlist add flowables.json methane "natural gas"',
    options: [
      new Option('--one-way', 'a search for the first term also finds the others, and not the reverse'),
      new Option('--replace', 'like --one-way, but a search for the first term finds only the others'),
      LANGUAGE,
      FORCE,
    ],
  },
  (...given) => done(operations.directionLeftBy(...given)),
);

export const remove = operationCommand(
  (dataset, terms, flags) => {
    try {
      return operations.remove(dataset, terms, flags);
    } catch (error) {
      if (!(error instanceof AmbiguousTermError) || flags.from !== undefined) throw error;
      throw new SynListError(
        `${quote(error.term)} refers to ${quoteAll(error.names)}. Choose one with --from, followed by a term that only that item has.`,
      );
    }
  },
  {
    usage: 'remove <path> <term>',
    summary: 'remove a term, or its whole item',
    example: 'synlist remove flowables.json "marsh gas"',
    options: [
      new Option('--item', "remove the term's whole item"),
      new Option(
        '--from <term>',
        'if several items have the term, choose one of them by another of its terms',
      ),
      FORCE,
    ],
  },
  (...given) => done(operations.ownersLeftBy(...given)),
);

export const rename = operationCommand(
  operations.rename,
  {
    usage: 'rename <path> <old> <new>',
    summary: 'give a term a new spelling',
    example: 'synlist rename flowables.json "marsh gas" "swamp gas"',
    options: [LANGUAGE, FORCE],
  },
  // In a rule, the two terms may stand on different sides, and then both stay.
  (dataset, [old, spelling]) =>
    done(hasEffects(dataset) ? undefined : describeDroppedTerm(locate(dataset, old!), spelling!)),
);

export const merge = operationCommand(operations.merge, {
  usage: 'merge <path> <dominant> [term...]',
  summary: 'merge items into the first; with only one term, merge all the items that have it',
  example: 'synlist merge flowables.json benzol cyclohexatriene',
  options: [LANGUAGE, FORCE],
});

export const detach = operationCommand(operations.detach, {
  usage: 'detach <path> <term>',
  summary: 'make a term an item of its own',
  example: 'synlist detach flowables.json 10102-43-9',
  options: [
    new Option(
      '--values-to <part>',
      "where the term is an item's name: whether the item's attributes go with the term or stay with the rest",
    ).choices(['term', 'rest']),
    FORCE,
  ],
});

export const move = operationCommand(operations.move, {
  usage: 'move <path> <term> <to>',
  summary: 'move a term to the item that <to> refers to',
  example: 'synlist move flowables.json "coal naphtha" benzol',
  options: [LANGUAGE, FORCE],
});

export const setName = operationCommand(operations.setName, {
  usage: 'set-name <path> <term>',
  summary: "make a term its item's name",
  example: 'synlist set-name flowables.json "marsh gas"',
  options: [LANGUAGE, FORCE],
});

export const twoWay = operationCommand(operations.twoWay, {
  usage: 'two-way <path> <term...>',
  summary: 'turn a one-way rule into one whose terms all find each other',
  example: 'synlist two-way synonyms.txt laptop',
  options: [],
});

export const canonicalize = operationCommand(
  operations.canonicalizeCas,
  {
    usage: 'canonicalize <path> [term...]',
    summary: 'write CAS numbers in their standard form, in the given items or in all of them',
    example: 'synlist canonicalize flowables.json --as-names',
    options: [new Option('--as-names', "make each number its item's name, even where casAsName is off")],
  },
  (dataset, terms) => operations.casLeftIn(dataset, operations.entriesOrAll(dataset, terms)),
);

/** `leftIn` says where the result is less than the user may have expected. */
function operationCommand(
  operation: operations.Operation,
  help: Omit<CliCommand, 'run'>,
  leftIn?: (dataset: Dataset, terms: readonly string[], flags: Flags) => Work<string | undefined>,
): CliCommand<Flags> {
  return {
    ...help,
    options: [...help.options, LIST, ...EDIT_OPTIONS, ...READING_OPTIONS],
    async run(terminal, [path, ...terms], flags) {
      const dataset = await openList(terminal, path!, flags);
      const { changes, steps } = withAdvice(path!, () => {
        const asked = suggestingNearTerms([dataset], () => operation(dataset, terms, flags));
        return {
          changes: withoutLoneTerms(dataset, asked),
          steps: terminal.run('Editing', planChanges(dataset, asked, flags)),
        };
      });
      warnOfUnreadText(terminal, dataset.source);
      const ofItems = changes.filter(
        (change) => change.type === 'create' || change.type === 'update' || change.type === 'remove',
      );
      const direction = terminal.run('Editing', directionGivenBy(dataset, changes, steps));
      const summary = [summaryOf(changes), ...sideEffectsOf(dataset, ofItems), ...direction].join(' ');
      const left = leftIn && terminal.run('Editing', leftIn(dataset, terms, flags));
      await carryOut(terminal, [dataset], steps, flags);
      if (steps.length === 0) terminal.note(left ? 'Nothing was changed.' : 'There is nothing to change.');
      else terminal.note(`${summary}${flags.dryRun ? ' Nothing was written.' : ''}`);
      if (left) terminal.note(left);
      return undefined;
    },
  };
}

/** Says in a refusal how the command line goes on from there. */
function withAdvice<Result>(path: string, edit: () => Result): Result {
  try {
    return edit();
  } catch (error) {
    if (error instanceof ChangedEffectError) error.message += ' To make the edit anyway, pass --force.';
    if (error instanceof EssentialTermError) error.message += ' To remove the whole, pass --item.';
    if (error instanceof MissingLanguageError) error.message += ' Give it with --language.';
    if (!(error instanceof WrittenRuleError)) throw error;
    const commands = error.inputs.map((input) => {
      const others = error.targets.filter((target) => target !== input);
      const flags = others.length < error.targets.length ? ['--one-way'] : ['--one-way', '--replace'];
      return ['synlist', 'add', path, ...flags, input, ...others].map(asArgument).join(' ');
    });
    throw new SynListError(`${error.fault} To make it, run: ${commands.join(' && ')}`);
  }
}

function asArgument(text: string): string {
  return /^[\p{L}\p{N}_./:-]+$/u.test(text) ? text : `'${printable(text).replaceAll("'", `'\\''`)}'`;
}

/** It names the items, since a term may have led to another one than the user had in mind. */
function summaryOf(changes: readonly EntryChange[]): string {
  const heirOf = (change: EntryChange): Entry | undefined =>
    change.type === 'remove' ? change.heir : undefined;
  const verbOf = ({ type }: EntryChange): string =>
    type === 'remove' ? 'Removed' : type === 'create' ? 'Added' : 'Changed';
  const nameIn = (change: EntryChange): string => nameOf(change.type === 'create' ? change.item : change.ref);
  // An item may have a change for each of its records.
  const namesIn = (some: readonly EntryChange[]): string => quoteAll([...new Set(some.map(nameIn))]);
  const merges = groupBy(changes.filter(heirOf), (change) => nameOf(heirOf(change)!));
  const sentences = Array.from(merges, ([heir, merged]) => `Merged ${namesIn(merged)} into ${quote(heir)}.`);
  const others = changes.filter(
    (change) => !heirOf(change) && (verbOf(change) !== 'Changed' || !merges.has(nameIn(change))),
  );
  for (const verb of ['Changed', 'Added', 'Removed']) {
    const some = others.filter((change) => verbOf(change) === verb);
    if (some.length > 0) sentences.push(`${verb} ${namesIn(some)}.`);
  }
  return sentences.join(' ');
}
