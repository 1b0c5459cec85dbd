import { Option } from 'commander';
import { quoteAll } from '../../base/wording';
import type { Work } from '../../base/work';
import type { Dataset } from '../../engine/dataset/dataset';
import * as operations from '../../engine/edit/actions/by-terms';
import { sideEffectsOf } from '../../engine/edit/actions/side-effects';
import { planChanges } from '../../engine/edit/plan';
import type { Change } from '../../model/catalog';
import { nameOf } from '../../model/item';
import type { Entry } from '../../model/record';
import { type CliCommand, DRY_RUN, LIST, type WriteFlags } from '../command';
import { carryOut, openList, warnOfUnreadText } from '../datasets';
import { suggestingNearTerms } from '../near-terms';
import { READING_OPTIONS } from '../reading-flags';

type Flags = WriteFlags & operations.OperationOptions;

const FORCE = new Option(
  '--force',
  'where attributes differ, keep those of the item that stays; drop values that a table has no column for',
);

export const add = operationCommand(operations.add, {
  usage: 'add <path> <term...>',
  summary: 'make the terms synonyms, in the item that one of them has or in a new one',
  example: 'synlist add flowables.json methane "natural gas"',
  options: [],
});

export const merge = operationCommand(operations.merge, {
  usage: 'merge <path> <dominant> [term...]',
  summary: 'join items to the first; one shared term alone joins the items that share it',
  example: 'synlist merge flowables.json benzol cyclohexatriene',
  options: [FORCE],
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
  options: [FORCE],
});

export const setName = operationCommand(operations.setName, {
  usage: 'set-name <path> <term>',
  summary: "make a term its item's name",
  example: 'synlist set-name flowables.json "marsh gas"',
  options: [],
});

export const canonicalize = operationCommand(
  operations.canonicalizeCas,
  {
    usage: 'canonicalize <path> [term...]',
    summary: "write CAS numbers in canonical form, in the terms' items or else in all",
    example: 'synlist canonicalize flowables.json --as-names',
    options: [new Option('--as-names', "make each number its item's name, even where casAsName is off")],
  },
  (dataset, terms) => operations.casLeftIn(dataset, operations.entriesOrAll(dataset, terms)),
);

/** `leftIn` says what the operation cannot do of all that it was asked. */
function operationCommand(
  operation: operations.Operation,
  help: Omit<CliCommand, 'run'>,
  leftIn?: (dataset: Dataset, terms: readonly string[]) => Work<string | undefined>,
): CliCommand<Flags> {
  return {
    ...help,
    options: [...help.options, LIST, DRY_RUN, ...READING_OPTIONS],
    async run(terminal, [path, ...terms], flags) {
      const dataset = await openList(terminal, path!, flags);
      const changes = suggestingNearTerms([dataset], () => operation(dataset, terms, flags));
      const steps = terminal.run('Editing', planChanges(dataset, changes, flags));
      warnOfUnreadText(terminal, dataset.source);
      const summary = [summaryOf(changes), ...sideEffectsOf(dataset, changes)].join(' ');
      const left = leftIn && terminal.run('Editing', leftIn(dataset, terms));
      carryOut(terminal, dataset.source, steps, flags);
      if (steps.length === 0) terminal.note(left ? 'Nothing was changed.' : 'There is nothing to change.');
      else terminal.note(`${summary}${flags.dryRun ? ' Nothing was written.' : ''}`);
      if (left) terminal.note(left);
      return undefined;
    },
  };
}

/** It names the items, since a term may have led to another one than the user had in mind. */
function summaryOf(changes: readonly Change<Entry>[]): string {
  const sentences = Object.entries({ update: 'Changed', create: 'Added', remove: 'Merged away' }).flatMap(
    ([type, verb]) => {
      const names = changes
        .filter((change) => change.type === type)
        .map((change) => nameOf(change.type === 'create' ? change.item : change.ref));
      return names.length > 0 ? `${verb} ${quoteAll(names)}.` : [];
    },
  );
  return sentences.join(' ');
}
