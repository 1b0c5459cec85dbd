import { Option } from 'commander';
import { quote, quoteAll } from '../../base/wording';
import type { ListOptions } from '../../library/calls/options';
import { openForQuery } from '../../library/commands/datasets';
import { findWhere, valuesOfRecord } from '../../matching/attributes';
import type { Entry } from '../../model/record';
import { type OneWayRule, oneWayRulesOf } from '../../model/rule-text';
import { type CliCommand, formatOption, LIST, splitAssignment } from '../command';
import { READING_OPTIONS } from '../reading-flags';
import { itemJson, itemLines, oneWayJson, oneWayLines } from '../reports/item';

interface Flags extends ListOptions {
  readonly where: readonly string[];
  readonly format: 'text' | 'json';
}

export const find: CliCommand<Flags> = {
  usage: 'find <path>',
  summary: 'print the items that have all of the given attributes',
  example: 'synlist find flowables.json --where formula=CH4',
  options: [
    new Option('--where <key=value...>', 'an attribute and its value').makeOptionMandatory(),
    formatOption('text', 'json'),
    LIST,
    ...READING_OPTIONS,
  ],

  async run(terminal, [path], flags) {
    const conditions = flags.where.map((condition) => splitAssignment(condition, '--where KEY=VALUE'));
    const dataset = await openForQuery(terminal, path!, flags);
    const found = findWhere(dataset, conditions);
    const rulesOf = (entry: Entry): OneWayRule[] => oneWayRulesOf(entry, dataset.info);
    if (flags.format === 'json')
      terminal.printJson(found.map((entry) => ({ ...itemJson(entry), ...oneWayJson(rulesOf(entry)) })));
    else
      terminal.print(
        found.flatMap((entry) => [
          ...itemLines(entry, terminal.colours),
          ...oneWayLines(rulesOf(entry)).map((line) => `  ${line}`),
        ]),
      );
    if (found.length > 0) return undefined;

    const records = [...dataset.refs()].flatMap((entry) => entry.records);
    const keys = [...new Set(records.flatMap((record) => [...valuesOfRecord(dataset, record).keys()]))];
    const [unknown] = conditions.find(([key]) => !keys.includes(key)) ?? [];
    const known = keys.length > 0 ? ` The attributes are ${quoteAll(keys)}.` : '';
    terminal.note(
      unknown === undefined
        ? 'No item has all of these values.'
        : `No item has the attribute ${quote(unknown)}.${known}`,
    );
    return undefined;
  },
};
