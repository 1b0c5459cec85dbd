import type { Uri } from 'vscode';
import { baseName } from '../../base/paths';
import { withDeclaration } from '../../engine/project/config/edits';
import { previewEncodings } from '../../engine/project/encoding-previews';
import { type Config, CONFIG_FILE, encodingFor } from '../../model/config';
import { type FileContent, FileError } from '../../model/files';
import { shortened } from '../../service/language/labels';
import { showStatus } from '../ui/notifications';
import { choose } from '../ui/prompts';
import { filesAt } from '../workspace/editor-workspace';
import { changeConfigOf } from './config-file';

export async function declareEncoding(uri: Uri): Promise<void> {
  const encoding = await chooseEncoding(uri);
  await changeConfigOf(uri, (file) => withDeclaration(file, uri.path, { encoding }));
  showStatus(`Declared ${baseName(uri.path)} as ${encoding} in ${CONFIG_FILE}`);
}

/** Reads a file as it is declared. If it is no text that way, the user chooses its encoding. */
export async function readChoosingEncoding(
  uri: Uri,
  config: Config,
): Promise<{ content: FileContent; chosenEncoding?: string }> {
  const files = filesAt(uri);
  const content = await files.read(uri.path, encodingFor(config, uri.path));
  if (!content.fault?.exampleEncoding) return { content };
  const chosenEncoding = await chooseEncoding(uri);
  return { content: await files.read(uri.path, chosenEncoding), chosenEncoding };
}

/** Shows the file's own words in each encoding that it could have. */
async function chooseEncoding(uri: Uri): Promise<string> {
  const previews = previewEncodings(await filesAt(uri).readBytes(uri.path));
  if (previews.length === 0) throw new FileError(uri.path, 'this is not text in any known encoding.');
  return choose(
    `The encoding of ${baseName(uri.path)}`,
    previews.map(({ encoding, use, words }) => ({
      label: shortened(words.join(' · ')),
      description: `${encoding}, ${use}`,
      value: encoding,
    })),
    'Choose the line in which the words are spelt correctly',
  );
}
