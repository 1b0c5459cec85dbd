import { unencodableBy } from '../../../base/encodings';
import type { Header } from '../../../model/header';
import { recordsOf, type SourceView } from '../../../model/list';
import { type EscapeStyle, escapeStyleOf } from '../../../syntax/json/literal';
import { type Layout, layoutOf } from './layout';
import type { WriteStyle } from './write-entries';

/** How to write JSON into the given files of a list. `usual` is the layout where no record shows one. */
export function writeStyleOf(
  source: SourceView,
  header: Header,
  usual: Layout,
  paths: readonly string[],
): WriteStyle {
  let style: EscapeStyle | undefined;
  return {
    nameKey: source.config.nameKey,
    dialect: header.dialect ?? 'synlist',
    layout: layoutOf(recordsOf(source, header), usual),
    unencodable: unencodableIn(source, paths),
    escapeStyle: () => (style ??= escapeStyleOf(recordsOf(source, header)) ?? 'none'),
  };
}

/** A legacy code page cannot hold every character, but it can hold every escape. */
export function unencodableIn(source: SourceView, paths: readonly string[]): RegExp | undefined {
  const codePages = paths
    .map((path) => source.storageOf(path)?.encoding ?? 'utf8')
    .filter((encoding) => !encoding.startsWith('utf'));
  if (codePages.length === 0) return undefined;
  return new RegExp([...new Set(codePages)].map((page) => unencodableBy(page).source).join('|'), 'u');
}
