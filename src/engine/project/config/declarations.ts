import type { Node } from 'jsonc-parser';
import { withoutUndefined } from '../../../base/collections';
import { encodingNamed, UNKNOWN_ENCODING } from '../../../base/encodings';
import { resolvePath } from '../../../base/paths';
import { delimiterNamed, FILE_FORMAT_NAMES, SHAPES } from '../../../formats';
import { ANALYZERS, type Declaration, type GivenOptions, type ListSettings } from '../../../model/config';
import { ENGINE_NAMES } from '../../../model/engines';
import {
  type Complain,
  LIST_SETTINGS,
  objectOf,
  oneOf,
  type Read,
  readBoolean,
  readPatterns,
  readText,
} from './values';

interface Columns {
  readonly name: string;
  readonly cas: string;
  readonly synonyms: readonly string[];
  readonly id: string;
  readonly accepted: string;
}

/** A declaration as users write it. */
interface Written extends ListSettings, Omit<GivenOptions, `${string}Column`> {
  readonly files: readonly string[];
  readonly format: string;
  readonly together: boolean;
  readonly columns: Partial<Columns>;
}

const readColumn: Read<string> = (node, subject, complain) => {
  if (node.type === 'string' || node.type === 'number') return String(node.value);
  complain(node, `${subject} must be a header in quotes, or a number counted from 1.`);
  return undefined;
};

const readColumns: Read<string[]> = (node, subject, complain) =>
  (node.type === 'array' ? (node.children ?? []) : [node]).flatMap(
    (child) => readColumn(child, subject, complain) ?? [],
  );

const readTextOrNone: Read<string> = (node, subject, complain) =>
  node.value === '' ? '' : readText(node, subject, complain);

const readDelimiter: Read<string> = (node, subject, complain) => {
  const delimiter = node.type === 'string' ? delimiterNamed(node.value as string) : undefined;
  if (delimiter === undefined) complain(node, `${subject} must be "tab", or one character that is no quote.`);
  return delimiter;
};

const readEncoding: Read<string> = (node, _subject, complain) => {
  const encoding = encodingNamed(String(node.value));
  if (encoding === undefined) complain(node, UNKNOWN_ENCODING);
  return encoding;
};

const readWritten = objectOf<Written>('key', {
  files: readPatterns,
  format: oneOf(FILE_FORMAT_NAMES),
  encoding: readEncoding,
  together: readBoolean,
  at: readTextOrNone,
  shape: oneOf(SHAPES),
  columns: objectOf<Columns>('role', {
    name: readColumn,
    cas: readColumn,
    synonyms: readColumns,
    id: readColumn,
    accepted: readColumn,
  }),
  separator: readTextOrNone,
  literal: readBoolean,
  delimiter: readDelimiter,
  header: readBoolean,
  kind: readText,
  ignoreCase: readBoolean,
  engine: oneOf(ENGINE_NAMES),
  analyzer: oneOf(ANALYZERS),
  stopWords: readText,
  reference: readText,
  expand: readBoolean,
  lenient: readBoolean,
  ...LIST_SETTINGS,
});

/** `folder` is that of the configuration. */
export function declarationsIn(folder: string): Read<Declaration[]> {
  return (node, subject, complain) => {
    if (node.type === 'array')
      return node.children?.flatMap((child) => readDeclaration(child, folder, complain) ?? []);
    complain(node, `${subject} must be an array, such as [{ "files": ["list.csv"] }].`);
    return undefined;
  };
}

function readDeclaration(node: Node, folder: string, complain: Complain): Declaration | undefined {
  const written = readWritten(node, 'A dataset', complain) ?? {};
  const {
    files,
    format,
    encoding,
    together,
    columns = {},
    stopWords,
    reference,
    rules,
    accept,
    casAsName,
    multipleCas,
    sharedCas,
    thesaurus,
    ...rest
  } = written;
  if (!files?.length) {
    complain(node, 'A dataset needs "files": the patterns of its files.');
    return undefined;
  }
  const reading = withoutUndefined({
    ...rest,
    nameColumn: columns.name,
    casColumn: columns.cas,
    synonymsColumn: columns.synonyms,
    idColumn: columns.id,
    acceptedColumn: columns.accepted,
    stopWords: stopWords && resolvePath(folder, stopWords),
    reference: reference && resolvePath(folder, reference),
  });
  return {
    files,
    format,
    encoding,
    together,
    reading,
    settings: withoutUndefined({ rules, accept, casAsName, multipleCas, sharedCas, thesaurus }),
  };
}
