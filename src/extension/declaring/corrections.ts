import { withoutUndefined } from '../../base/collections';
import { baseName } from '../../base/paths';
import { readingFor } from '../../engine/project/config/patterns';
import type { Reading } from '../../engine/project/readings';
import { recordKeysIn } from '../../engine/project/record-keys';
import { ANALYZERS, type Config, type ReadOptions } from '../../model/config';
import type { FileContent } from '../../model/files';
import { shortened } from '../../service/language/labels';
import { askForText, type Choice, choose } from '../ui/prompts';
import { confirmColumns } from './columns';
import type { Correction } from './dialog';

/** A correction for each option. */
type Lines = Partial<Record<keyof ReadOptions, Correction<ReadOptions>>>;

/** The `at` of one list, where several are declared in a file. */
export async function chooseDeclaredList(config: Config, path: string): Promise<string | undefined> {
  const lists = readingFor(config, path).lists?.map(({ at }) => ({
    label: at || 'The whole file',
    value: at,
  }));
  return lists && choose(`Which list of ${baseName(path)}?`, lists);
}

/** Those that have an effect on the reading's file. */
export function correctionsOf(reading: Reading, content: FileContent): Correction<ReadOptions>[] {
  const { format, source, options } = reading;
  const { separator } = options;
  const ignoreCase = source.infos.some((info) => info.ignoreCase);
  const applicable = new Set(format.optionsFor(source));
  const lines: Lines = {
    ...(applicable.has('at') && keyLines(reading, content)),
    header: {
      label: 'Columns',
      description: source.infos[0]?.guess ?? 'not known',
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
      description: source.infos[0]?.analysis?.analyzer ?? ANALYZERS[0],
      value: async () => ({
        ...options,
        analyzer: await choose(
          'Analyzer',
          ANALYZERS.map((value) => ({ label: value, value })),
        ),
      }),
    },
  };
  return [...applicable].flatMap((option) => lines[option] ?? []);
}

/** For JSON records: which list is meant, and which of their keys holds what. */
function keyLines({ source, options }: Reading, { text }: FileContent): Lines {
  const lists = recordKeysIn(text);
  const [at] = [options.at ?? [], ...source.infos.map(({ list }) => list), ...lists.keys()].flat();
  const keys = [...(lists.get(at ?? '') ?? [])].map(([key, value]) => ({
    label: key,
    detail: shortened(value),
    value: key,
  }));
  if (keys.length === 0) return {};
  const line = (
    label: string,
    now: string | undefined,
    change: (key: string) => ReadOptions,
    others: Choice<string>[] = [],
  ): Correction<ReadOptions> => ({
    label,
    description: now === '' ? 'none' : (now ?? 'as guessed'),
    value: async () => ({
      shape: 'records',
      ...withoutUndefined(options),
      at,
      ...change(await choose(label, [...keys, ...others])),
    }),
  });
  const listLine: Correction<ReadOptions> = {
    label: 'The list',
    description: at === '' ? 'the whole file' : at,
    value: async () => ({
      ...options,
      at: await choose(
        'Where is the list?',
        Array.from(lists, ([value, own]) => ({
          label: value || 'The whole file',
          detail: shortened([...own.keys()].join(' · ')),
          value,
        })),
      ),
      nameColumn: undefined,
      synonymsColumn: undefined,
      casColumn: undefined,
    }),
  };
  return {
    at: lists.size > 1 ? listLine : undefined,
    nameColumn: line('Key of names', options.nameColumn, (nameColumn) => ({ nameColumn })),
    synonymsColumn: line('Key of synonyms', options.synonymsColumn?.join(', '), (key) => ({
      synonymsColumn: [key],
    })),
    casColumn: line('Key of CAS numbers', options.casColumn, (casColumn) => ({ casColumn }), [
      { label: 'None', value: '' },
    ]),
  };
}
