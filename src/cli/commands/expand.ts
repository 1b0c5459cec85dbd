import { ensure } from '../../base/collections';
import { LineIndex } from '../../base/line-index';
import { quote } from '../../base/wording';
import type { ListOptions } from '../../library/calls/options';
import { openForQuery } from '../../library/commands/datasets';
import { type SourceFile, textsOf } from '../../model/block';
import { UsageError } from '../../model/errors';
import { ACTS_ON_DOCUMENTS, expandedText, expandQuery, statementOf } from '../../model/expansion';
import type { List } from '../../model/list';
import type { FileRecord } from '../../model/record';
import { ruleTextOf } from '../../model/rule-text';
import { isBlank } from '../../model/terms';
import { shownPath } from '../../node/shown-path';
import { type CliCommand, formatOption, LIST } from '../command';
import { READING_OPTIONS } from '../reading-flags';
import { harmless } from '../terminal';

interface Flags extends ListOptions {
  readonly format: 'text' | 'json';
}

export const expand: CliCommand<Flags> = {
  usage: 'expand <path> <query>',
  summary: 'print what a whole query finds, and the rules that fire',
  example: 'synlist expand synonyms.txt "cheap TV"',
  options: [formatOption('text', 'json'), LIST, ...READING_OPTIONS],

  async run(terminal, [path, query], flags) {
    if (isBlank(query!)) throw new UsageError('The query is blank. Give the words that a user would type.');
    const dataset = await openForQuery(terminal, path!, flags);
    const expansion = expandQuery(dataset, query!);
    const expanded = expandedText(expansion);
    const indexes = new Map<SourceFile, LineIndex>();
    const ruleOf = (record: FileRecord): { file: string; line: number; text: string } => {
      const { file, start, bodyStart } = record;
      const { line } = ensure(indexes, file, () => new LineIndex(textsOf(file))).positionAt(
        start + bodyStart,
      );
      return { file: shownPath(file.path), line: line + 1, text: ruleTextOf(record, dataset.info) };
    };

    if (flags.format === 'json') {
      const matches = expansion.matches.map(({ term, start, end, targets, isReplaced, records }) => ({
        term,
        start,
        end,
        [isReplaced ? 'replacedBy' : 'expandsTo']: targets,
        rules: records.map(ruleOf),
      }));
      terminal.printJson({ query, tokens: expansion.tokens, expanded, matches });
    } else {
      const { bold, dim } = terminal.colours;
      terminal.print([
        bold(harmless(expanded)),
        ...expansion.matches.flatMap((match) => [
          harmless(`  ${statementOf(match)}`),
          ...match.records
            .map(ruleOf)
            .map(({ file, line, text }) => dim(harmless(`    ${file}:${line}  ${text}`))),
        ]),
      ]);
      if (expansion.matches.length === 0) terminal.note(whyNothingApplies(dataset, query!));
    }
    if (dataset.info.analysis?.actsOnDocuments) terminal.note(ACTS_ON_DOCUMENTS);
    return undefined;
  },
};

function whyNothingApplies(list: List, query: string): string {
  const [inLowerCase] = expandQuery(list, query.toLowerCase()).matches;
  return inLowerCase
    ? `No rule applies to this query. One applies to ${quote(inLowerCase.term)}, but case matters in this list. If your engine ignores it, give --ignore-case.`
    : 'No rule applies to this query.';
}
