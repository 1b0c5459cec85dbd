import { ANALYZERS, type ReadOptions } from '../../model/config';
import type { Reading } from '../../project/readings';
import { askForText, type Choice, choose } from '../ui/prompts';

/** A row that shows one aspect of a reading. Chosen, it asks what that should be, and resolves to the new options. */
export type Correction = Choice<() => Promise<ReadOptions>>;

/** Those that have an effect on the reading's file. */
export function correctionsOf({ format, source, options }: Reading): Correction[] {
  const ignoreCase = source.headers.some((header) => header.ignoreCase);
  const rows: Partial<Record<keyof ReadOptions, Correction>> = {
    separator: {
      label: 'Between synonyms in a cell',
      description: options.separator ?? 'as guessed',
      value: async () => ({
        separator: await askForText(
          'What divides synonyms within a cell?',
          (text) => (text ? undefined : 'Type it, such as a comma.'),
          options.separator,
        ),
      }),
    },
    ignoreCase: {
      label: 'Case',
      description: ignoreCase ? 'ignored' : 'matters',
      value: () => Promise.resolve({ ignoreCase: !ignoreCase }),
    },
    analyzer: {
      label: "The search engine's analyzer",
      description: options.analyzer ?? ANALYZERS[0],
      value: async () => ({
        analyzer: await choose(
          'Analyzer',
          ANALYZERS.map((value) => ({ label: value, value })),
        ),
      }),
    },
  };
  return format.optionsFor(source).flatMap((option) => rows[option] ?? []);
}
