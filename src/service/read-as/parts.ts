/** The parts of a reading other than its columns, each with the choices that make sense for the file. */
import { previewEncodings } from '../../engine/project/encoding-previews';
import { recordKeysIn } from './record-keys';
import { FILE_FORMATS, formatByContent, formatByEnding, schemaIn } from '../../formats';
import { ANALYZERS } from '../../model/config';
import { ENGINE_NAMES, ENGINES } from '../../model/engines';
import type { Reading } from '../../model/reading';
import { shortened } from '../language/labels';
import { byNumbers, columnParts, keyParts } from './columns';
import type { Choice, Part } from './part';
import { type Preview, speltOut } from './preview';

/** A value that has no name here is shown as a declaration spells it. */
const NAMES = new Map(
  Object.entries({
    json: 'JSON',
    jsonl: 'JSON Lines',
    yaml: 'YAML',
    csv: 'Table',
    tsv: 'Table',
    solr: 'Solr rules',
    wide: 'One item',
    contexts: 'One item in one context',
    long: 'One term, beside its name',
    mapping: 'A source and its target',
    linked: 'One term, which may point at the id of another row',
    ragged: 'The terms of one item, and nothing else',
    names: 'Names: {"sofa": ["couch"]}',
    aliases: 'Aliases: {"couch": "sofa"}',
    records: 'Records: [{"name": "sofa", "synonyms": ["couch"]}]',
    groups: 'Groups: [["sofa", "couch"]]',
    rules: 'Rules: ["sofa, couch"]',
    ',': 'Comma',
    ';': 'Semicolon',
    '|': 'Vertical bar',
    '/': 'Slash',
    '\t': 'Tab',
  }),
);
const SOLR_ENGINES = ['solr', 'elasticsearch', 'opensearch'] as const;
const MOST_LISTS_SHOWN = 30;
const MOST_COLUMNS_AT_THE_TOP = 8;

const NO_LINKS = { idColumn: undefined, acceptedColumn: undefined };
const NO_COLUMNS = { ...NO_LINKS, nameColumn: undefined, casColumn: undefined, synonymsColumn: undefined };
/** In another list, or with other cells, what was said of the old ones means nothing. */
const NO_SCHEMA = {
  ...NO_COLUMNS,
  shape: undefined,
  header: undefined,
  separator: undefined,
  engine: undefined,
};

const nameOf = (value: string): string => NAMES.get(value) ?? value;
const hasItems = ({ size }: Preview): boolean => size > 0;

/** By their headings, the parts that have an effect on the file as it is read now. */
export function partsOf(preview: Preview, readBytes: () => Promise<Uint8Array>): [string, Part[]][] {
  const { format, source, content } = preview;
  const encoding = format.unpack ? [] : [encodingPart(preview, readBytes)];
  if (content.fault) return [['file', encoding]];
  const applies = new Set(format.optionsFor(source));
  const isTable = applies.has('header');
  const columns = isTable ? columnParts(preview) : applies.has('at') ? keyParts(preview) : [];
  const file = [
    ...(applies.has('at') ? placeParts(preview) : []),
    ...(isTable ? tableParts(preview, applies.has('delimiter')) : shapeParts(preview)),
    ...formatParts(preview),
    ...encoding,
  ];
  const terms = Object.entries(termParts(preview)).flatMap(([key, part]) =>
    source.infos.length > 0 && applies.has(key as 'engine') ? part : [],
  );
  const groups: [string, Part[]][] = [
    ['file', file],
    ['terms', terms],
  ];
  return groups.toSpliced(columns.length > MOST_COLUMNS_AT_THE_TOP ? 2 : 0, 0, [
    isTable ? 'columns' : 'keys',
    columns,
  ]);
}

function formatParts({ format: present, source: { path }, content: { text }, draft }: Preview): Part[] {
  const [byContent, byEnding] = [formatByContent(text, path), formatByEnding(path)];
  // Nearly any text can be cut into cells or rules, which is no reading of what is JSON by its name and its content.
  const isCertain =
    present.unpack !== undefined ||
    (byEnding !== undefined && [byContent, byContent?.variantOf].includes(byEnding));
  const formats = [present, byEnding ?? present, ...(isCertain ? [] : FILE_FORMATS)]
    .filter(
      (format) =>
        format.isEditable &&
        (format === present || format === byContent || typeof format.begins !== 'function'),
    )
    .filter(({ name }, at, all) => all.findIndex((other) => nameOf(other.name) === nameOf(name)) === at);
  const forgotten = { ...NO_SCHEMA, at: undefined, delimiter: undefined };
  const choices = formats.map(({ name }) => ({
    label: nameOf(name),
    changes: { ...forgotten, format: name },
  }));
  return formats.length > 1 ? [{ label: 'Format', value: nameOf(draft.format), choices: () => choices }] : [];
}

function encodingPart({ content }: Preview, readBytes: () => Promise<Uint8Array>): Part {
  return {
    label: 'Encoding',
    value: content.encoding,
    choices: async () =>
      previewEncodings(await readBytes())
        // A byte-order mark settles it.
        .filter(({ encoding }) => !content.hasBom || encoding === content.encoding)
        .map(({ encoding, use, words }) => ({
          label: encoding,
          examples: `${shortened(words.join(' · '))} (${use})`,
          changes: { encoding },
        })),
  };
}

function placeParts({ content: { sheet, text }, source, format, draft }: Preview): Part[] {
  const found = source.infos.map(({ list }) => list);
  const isOutsideLists = (at: string): boolean => !found.some((list) => at.startsWith(`${list}/`));
  const places = sheet
    ? [sheet.name, ...sheet.others]
    : [...found, ...[...recordKeysIn(text, format).keys()].filter(isOutsideLists)];
  const labelOf = (at: string): string => at || 'The whole file';
  const present = sheet?.name ?? draft.at ?? (found.length > 1 ? 'All that are found' : found[0]);
  const choices = [...new Set(places)]
    .slice(0, MOST_LISTS_SHOWN)
    .map((at) => ({ label: labelOf(at), changes: { ...NO_SCHEMA, at } }));
  if (places.every((at) => at === (present ?? ''))) return [];
  const value = present === undefined ? 'Not found' : labelOf(present);
  return [{ label: sheet ? 'Sheet' : 'The list', value, choices: () => choices }];
}

function shapeParts(preview: Preview): Part[] {
  const { format, source } = preview;
  if (format.shapes.length === 0 || source.infos[0]?.dialect !== undefined) return [];
  const choices = format.shapes.map((shape) => ({
    label: nameOf(shape),
    changes: { ...NO_SCHEMA, shape },
    fits: hasItems,
  }));
  return [{ label: 'Shape', value: nameOf(speltOut(preview).shape ?? 'Not known'), choices: () => choices }];
}

function tableParts(preview: Preview, hasDelimiter: boolean): Part[] {
  const { format, source, draft } = preview;
  const { layout, header, delimiter } = schemaIn(source.file(source.path)!);
  // Bare terms are what a table is taken for as long as it has no header.
  const shape = draft.shape === 'ragged' ? undefined : draft.shape;
  const headerChanges = { ...NO_SCHEMA, ...byNumbers(preview), shape, separator: draft.separator };
  const parts: Part[] = [
    {
      label: 'Each row is',
      value: nameOf(layout),
      choices: () =>
        format.shapes.map((each) => ({ label: nameOf(each), changes: { ...NO_LINKS, shape: each } })),
    },
    {
      label: 'Header row',
      value: header ? 'Yes' : 'No',
      choices: () => [
        { label: 'Yes', changes: { ...headerChanges, header: true } },
        { label: 'No', changes: { ...headerChanges, header: false } },
      ],
    },
  ];
  const choices = (): Choice[] => characterChoices('delimiter', [delimiter, ',', ';', '\t', '|'], NO_SCHEMA);
  return hasDelimiter ? [...parts, { label: 'Delimiter', value: nameOf(delimiter), choices }] : parts;
}

function termParts(preview: Preview): Partial<Record<keyof Reading, Part>> {
  const { separator } = speltOut(preview);
  const { engine, analysis, ignoreCase } = preview.source.infos[0] ?? {};
  const usual = 'The default';
  return {
    separator: {
      label: 'Between synonyms',
      value: separator ? nameOf(separator) : usual,
      choices: () => [
        { label: usual, changes: { separator: '' } },
        ...characterChoices('separator', [separator || ',', ',', ';', '|', '/'], {}),
      ],
    },
    engine: {
      label: 'Engine',
      value: engine ? ENGINES[engine].title : 'None',
      choices: () =>
        (analysis ? SOLR_ENGINES : [undefined, ...ENGINE_NAMES]).map((each) => ({
          label: each ? ENGINES[each].title : 'None',
          changes: { engine: each },
          fits: ({ source }) => source.infos[0]?.engine === each,
        })),
    },
    analyzer: {
      label: 'Analyzer',
      value: analysis?.analyzer ?? ANALYZERS[0],
      choices: () => ANALYZERS.map((analyzer) => ({ label: analyzer, changes: { analyzer } })),
    },
    ignoreCase: {
      label: 'Case',
      value: ignoreCase ? 'Ignored' : 'Matters',
      choices: () => [
        { label: 'Matters', changes: { ignoreCase: false } },
        { label: 'Ignored', changes: { ignoreCase: true } },
      ],
    },
  };
}

function characterChoices(key: 'delimiter' | 'separator', usual: string[], changes: Reading): Choice[] {
  return [
    ...Array.from(new Set(usual), (each) => ({ label: nameOf(each), changes: { ...changes, [key]: each } })),
    { label: 'Another…', changes, asksFor: key },
  ];
}
