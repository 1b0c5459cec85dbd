import { baseName } from '../../base/paths';
import { ANALYZERS, type Config, type ReadOptions } from '../../model/config';
import type { FileContent } from '../../model/files';
import { readingFor } from '../../project/config/patterns';
import type { Reading } from '../../project/readings';
import { confirmColumns } from '../transfer/confirm-columns';
import { askForText, type Choice, choose } from '../ui/prompts';

/** A row that shows one aspect of a reading. Chosen, it asks what that should be, and resolves to the new options. */
export type Correction = Choice<() => Promise<ReadOptions>>;

/** The `at` of one list, where several are declared in a file. */
export async function chooseDeclaredList(config: Config, path: string): Promise<string | undefined> {
  const lists = readingFor(config, path).lists?.map(({ at }) => ({
    label: at || 'The whole file',
    value: at,
  }));
  return lists && choose(`Which list of ${baseName(path)}?`, lists);
}

/** Those that have an effect on the reading's file. */
export function correctionsOf({ format, source, options }: Reading, content: FileContent): Correction[] {
  const { separator } = options;
  const ignoreCase = source.headers.some((header) => header.ignoreCase);
  const rows: Partial<Record<keyof ReadOptions, Correction>> = {
    header: {
      label: 'Columns',
      description: source.headers[0]?.guess ?? 'not known',
      value: () => confirmColumns('Read', source.path, content, options),
    },
    separator: {
      label: 'Between synonyms in a cell',
      description: separator ?? 'as guessed',
      value: async () => ({
        ...options,
        separator: await askForText(
          'What divides synonyms within a cell?',
          (text) => (text ? undefined : 'Type it, such as a comma.'),
          separator,
        ),
      }),
    },
    ignoreCase: {
      label: 'Case',
      description: ignoreCase ? 'ignored' : 'matters',
      value: () => Promise.resolve({ ...options, ignoreCase: !ignoreCase }),
    },
    analyzer: {
      label: "The search engine's analyzer",
      description: options.analyzer ?? ANALYZERS[0],
      value: async () => ({
        ...options,
        analyzer: await choose(
          'Analyzer',
          ANALYZERS.map((value) => ({ label: value, value })),
        ),
      }),
    },
  };
  return format.optionsFor(source).flatMap((option) => rows[option] ?? []);
}
