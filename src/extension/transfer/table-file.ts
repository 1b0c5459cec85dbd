import { Uri, window } from 'vscode';
import { LineIndex } from '../../base/line-index';
import { type FileContent, FileError } from '../../model/files';
import { EditorFiles } from '../files/editor-files';
import { answered } from '../ui/prompts';

/** The table that a menu passed, or that is in the editor, or else one that the user chooses; with unsaved edits. */
export async function chooseTable(
  argument: unknown,
  openLabel: string,
): Promise<{ uri: Uri; content: FileContent }> {
  const active = window.activeTextEditor?.document.uri;
  const given =
    argument instanceof Uri ? argument : active && /\.[ct]sv$/i.test(active.path) ? active : undefined;
  const uri =
    given ??
    answered((await window.showOpenDialog({ openLabel, filters: { Tables: ['csv', 'tsv', 'txt'] } }))?.[0]);
  const content = await new EditorFiles(uri).read(uri.path);
  if (!content.fault) return { uri, content };
  const { line } = new LineIndex(content.text).positionAt(content.fault.start);
  throw new FileError(uri.path, `line ${line + 1}: ${content.fault.message}`);
}
