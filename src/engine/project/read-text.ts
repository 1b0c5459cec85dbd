import { exactGlob } from '../../base/globs';
import { baseName, parentPath, pathWithin } from '../../base/paths';
import { type Config, CONFIG_FILE, encodingFor, type ReadOptions } from '../../model/config';
import type { FileContent, Files } from '../../model/files';

/** Reads a file in the encoding that is `given` or declared. Where it needs another, its fault says what to declare. */
export async function readText(
  files: Files,
  config: Config,
  path: string,
  given?: ReadOptions,
): Promise<FileContent> {
  const content = await files.read(path, encodingFor(config, path, given));
  const { fault } = content;
  if (!fault?.exampleEncoding) return content;
  const relative = (config.file && pathWithin(parentPath(config.file.path), path)) ?? baseName(path);
  const line = `{ "files": [${JSON.stringify(exactGlob(relative))}], "encoding": "${fault.exampleEncoding}" }`;
  const place = config.file ? CONFIG_FILE : `a ${CONFIG_FILE} beside the file`;
  const advice = `Name the file's encoding with the option --encoding, or under "datasets" in ${place}, such as ${line}.`;
  return { ...content, fault: { ...fault, message: `${fault.message} ${advice}` } };
}
