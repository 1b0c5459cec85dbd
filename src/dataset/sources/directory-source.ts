import { quote } from '../../core/wording';
import { type Block, type BlockReader, NO_FAULTS, type SourceFile } from '../../formats/block';
import type { Surroundings } from '../../formats/contents';
import { IGNORE_CASE_FILE, KIND, MANIFEST_FILE } from '../../formats/directory/file-names';
import { itemFileReader } from '../../formats/directory/item-file';
import { manifestSlips } from '../../formats/directory/manifest';
import { plainHeader } from '../../formats/header';
import { jsonListReader, membersAmong } from '../../formats/json/read-list';
import { memberFaults } from '../../formats/json/recognise';
import { rootSurroundings } from '../../formats/json/surroundings';
import type { Work } from '../../formats/work';
import type { Dataset } from '../dataset';
import type { Step } from '../files';
import { joinPath } from '../paths';
import { planDirectoryWrites } from './directory-writes';
import { type EntryChange, Source, type Survey } from './source';

/** A folder with a file for each item. */
export class DirectorySource extends Source {
  readonly format = 'directory';
  readonly holdsJson = true;
  private readonly manifestPath = joinPath(this.path, MANIFEST_FILE);
  private readonly ignoreCasePath = joinPath(this.path, IGNORE_CASE_FILE);
  private readonly readItem = itemFileReader(this.config.nameKey);

  write(dataset: Dataset, changes: readonly EntryChange[]): Work<Step[]> {
    return planDirectoryWrites(dataset, changes);
  }

  surroundingsOf(): Surroundings {
    const manifest = [...this.frame].filter(({ file }) => file.path === this.manifestPath);
    return { ...rootSurroundings(manifest, (key) => key === KIND), leftOut: [] };
  }

  protected readerFor(path: string): BlockReader {
    if (path === this.ignoreCasePath) return readAnything;
    return path === this.manifestPath ? jsonListReader(this.config.nameKey) : this.readItem;
  }

  protected survey(): Survey {
    const members = membersAmong(this.frame);
    const faults = memberFaults(members);
    const kind = members.find(({ key }) => key === KIND);
    if (kind && typeof kind.value !== 'string' && kind.faults.length === 0) {
      const message = `${quote(KIND)} must be text, such as "Flowables".`;
      faults.push({ block: kind, fault: { rule: 'shape', ...kind.valueSpan, message } });
    }
    faults.push(...manifestSlips(members, this.file(this.ignoreCasePath) !== undefined));
    const ignoreCase = this.file(this.ignoreCasePath) !== undefined;
    const header = plainHeader(typeof kind?.value === 'string' ? kind.value : 'SynList', ignoreCase);
    return { headers: [header], faults };
  }
}

function readAnything(file: SourceFile, text: string): Block {
  return { file, start: 0, text, reach: text.length, next: undefined, faults: NO_FAULTS, list: undefined };
}
