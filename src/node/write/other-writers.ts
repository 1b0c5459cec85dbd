/** What another program may have done to a dataset between our reading it and our writing to it. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { joinPath } from '../../base/paths';
import { quote } from '../../base/wording';
import { map, type Work } from '../../base/work';
import type { FileSet } from '../../engine/dataset/file-set';
import type { Outcome } from '../../engine/edit/outcome';
import { covers } from '../../engine/project/location';
import type { Block } from '../../model/block';
import { encodingFor } from '../../model/config';
import { encode } from '../../model/file-bytes';
import { type FileContent, RefusedWriteError } from '../../model/files';
import { createPolicy, familyOf } from '../../model/policy';
import { isRecord } from '../../model/record';
import { contentOf } from '../disk-files';
import { ignoringFailure } from '../system-error';
import { refuseIfPresent } from './atomic-files';

/** `expected` is missing for a file that should not exist. */
export function refuseIfChanged(path: string, expected: FileContent | undefined): void {
  if (!expected) refuseIfPresent(path);
  else if (!existsSync(path) || !readFileSync(path).equals(encode(expected.text, expected)))
    throw new RefusedWriteError(path, 'the file has changed since it was read, so it was left as it is.');
}

/** In a dataset of several files, a term that is being added may have arrived in a file that the plan does not touch. */
export function* refuseIfTermsArrived(source: FileSet, outcome: Outcome): Work {
  const [info] = source.infos;
  if (!info) return;
  const { keyOf, mayShare } = createPolicy(
    familyOf(info.kind),
    { ...source.config, ...info },
    source.format.analyzerOf?.(info),
  );
  const termsOf = (blocks: readonly Block[]): [key: string, term: string][] =>
    blocks
      .filter(isRecord)
      .flatMap(({ terms }) => terms.map((term): [string, string] => [keyOf(term), term]));
  function* gainsOf(contents: Outcome['changed'], edits: Outcome['soleEdits']): Work<Map<string, string>> {
    const { removed, added } = yield* source.preview(contents, edits);
    const gains = new Map(termsOf(added).filter(([key, term]) => key !== '' && !mayShare(term)));
    for (const [key] of termsOf(removed)) gains.delete(key);
    return gains;
  }

  const ours = yield* gainsOf(outcome.changed, outcome.soleEdits);
  if (ours.size === 0) return;
  const others = pathsOnDisk(source).filter((path) => !outcome.changed.has(path));
  for (const [path, content] of (yield* map(others, (other) => ifChanged(other, outcome))).flat()) {
    const theirs = yield* gainsOf(new Map([[path, content]]), new Map());
    const term = [...theirs].find(([key]) => ours.has(key))?.[1];
    if (term !== undefined)
      throw new RefusedWriteError(
        path,
        `${quote(term)} was added here meanwhile, so nothing was written. Try again.`,
      );
  }
}

function pathsOnDisk(source: FileSet): string[] {
  const { path: root, format } = source;
  const paths = new Set(Array.from(source.files(), (file) => (file.sheet ? [] : [file.path])).flat());
  for (const name of format.folder
    ? readdirSync(root).filter((name) => format.folder?.holdsItems(name))
    : []) {
    ignoringFailure(() => {
      for (const file of readdirSync(joinPath(root, name))) {
        const path = joinPath(root, `${name}/${file}`);
        if (covers(source, path) && !source.links.has(path)) paths.add(path);
      }
    });
  }
  return [...paths];
}

/** A file that cannot be read holds no term that could be in the way. */
function ifChanged(path: string, outcome: Outcome): [string, FileContent][] {
  let content: FileContent | undefined;
  const { config, options } = outcome.source!;
  ignoringFailure(() => (content = contentOf(readFileSync(path), encodingFor(config, path, options))));
  return content && content.text !== outcome.original(path)?.text ? [[path, content]] : [];
}
