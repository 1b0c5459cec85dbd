import { LineIndex } from '../../../base/line-index';
import { foldersUpFrom, joinPath } from '../../../base/paths';
import { type Config, CONFIG_FILE, DEFAULT_CONFIG } from '../../../model/config';
import { FileError, type Files } from '../../../model/files';
import { parseConfig } from './parse';

/** The nearest configuration in or above the folder. */
export async function findConfig(files: Files, folder: string): Promise<Config> {
  for (const candidate of foldersUpFrom(folder)) {
    const config = await configIn(files, candidate);
    if (config) return config;
  }
  return DEFAULT_CONFIG;
}

export async function configIn(files: Files, folder: string): Promise<Config | undefined> {
  const path = joinPath(folder, CONFIG_FILE);
  if ((await files.typeOf(path)) !== 'file') return undefined;
  const { text, fault } = await files.read(path, 'utf8');
  if (!fault) return parseConfig(path, text);
  const message = fault.exampleEncoding ? `${fault.message} Save the file as UTF-8.` : fault.message;
  return { ...DEFAULT_CONFIG, file: { path, text, mistakes: [{ ...fault, message }] } };
}

/** Refuses a configuration with a mistake, since results would silently differ from those that it asks for. */
export async function findSoundConfig(files: Files, folder: string): Promise<Config> {
  const config = await findConfig(files, folder);
  const [mistake] = config.file?.mistakes ?? [];
  if (!config.file || !mistake) return config;
  const { line, column } = new LineIndex(config.file.text).positionAt(mistake.start);
  throw new FileError(config.file.path, `line ${line + 1}, column ${column + 1}: ${mistake.message}`);
}
