import { Uri, window } from 'vscode';
import { LineIndex } from '../../base/line-index';
import { baseName, parentPath } from '../../base/paths';
import { findConfig } from '../../engine/project/config/find';
import { readingFor } from '../../engine/project/config/patterns';
import { formatByEnding } from '../../formats';
import type { Config } from '../../model/config';
import { type FileContent, FileError } from '../../model/files';
import type { Format } from '../../model/format';
import type { SheetChoice } from '../../model/sheet';
import { readChoosingEncoding } from '../declaring/encoding';
import { activeFile } from '../ui/active-file';
import { waitWithProgress } from '../ui/progress';
import { answered, choose } from '../ui/prompts';
import { filesAt } from '../workspace/editor-workspace';

/** The table that a menu passed, or that is in the editor, or else one that the user chooses. */
export async function tableMeant(argument: unknown, openLabel: string): Promise<Uri> {
  if (argument instanceof Uri) return argument;
  const active = activeFile();
  if (active && /\.[ct]sv$/i.test(active.path)) return active;
  const filters = { Tables: ['csv', 'tsv', 'txt', 'xlsx'] };
  return answered((await window.showOpenDialog({ openLabel, filters }))?.[0]);
}

/** The text of such a table, with unsaved edits. */
export async function chooseTable(
  argument: unknown,
  openLabel: string,
  choice: SheetChoice = {},
): Promise<{ uri: Uri; content: FileContent; config: Config }> {
  const uri = await tableMeant(argument, openLabel);
  const format = formatByEnding(uri.path);
  const config = await findConfig(filesAt(uri), parentPath(uri.path));
  if (format?.unpack)
    return {
      uri,
      config,
      content: await chooseSheet(uri, format, {
        ...choice,
        at: choice.at ?? readingFor(config, uri.path).at,
      }),
    };
  const { content } = await readChoosingEncoding(uri, config);
  if (!content.fault) return { uri, config, content };
  const { line } = new LineIndex(content.text).positionAt(content.fault.start);
  throw new FileError(uri.path, `line ${line + 1}: ${content.fault.message}`);
}

/** The likeliest sheet is offered first. */
async function chooseSheet(uri: Uri, format: Format, choice: SheetChoice): Promise<FileContent> {
  const bytes = await filesAt(uri).readBytes(uri.path);
  const read = (at?: string): Promise<FileContent> =>
    waitWithProgress(`Reading ${baseName(uri.path)}`, format.unpack!(uri.path, bytes, { ...choice, at }));
  if (choice.at !== undefined) return read(choice.at);
  const likeliest = await read();
  const { name, others } = likeliest.sheet!;
  if (others.length === 0) return likeliest;
  const sheets = [name, ...others].map((value) => ({ label: value, value }));
  const chosen = await choose(`Which sheet of ${baseName(uri.path)}?`, sheets);
  return chosen === name ? likeliest : read(chosen);
}
