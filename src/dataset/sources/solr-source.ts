import { count } from '../../core/wording';
import { type BlockReader, type Fault, isEntry } from '../../formats/block';
import { NO_SURROUNDINGS, type Surroundings } from '../../formats/contents';
import { plainHeader } from '../../formats/header';
import { isComment } from '../../formats/solr/line';
import { LINES_SAMPLED, otherKindOfText } from '../../formats/solr/other-text';
import { isOneWay, readLine } from '../../formats/solr/read-line';
import { editLines } from '../../formats/solr/write-lines';
import type { Work } from '../../formats/work';
import type { Dataset } from '../dataset';
import type { Step } from '../files';
import type { Severity } from '../problem';
import { type EntryChange, Source, type Survey } from './source';

/** A `synonyms.txt` of Solr, Elasticsearch or OpenSearch. */
export class SolrSource extends Source {
  readonly format = 'solr';
  readonly holdsJson = false;

  *write(_dataset: Dataset, changes: readonly EntryChange[]): Work<Step[]> {
    const edits = yield* editLines(
      this.file(this.path)!,
      changes.filter((change) => change.type !== 'relocate'),
    );
    return edits.length > 0 ? [{ type: 'edit', path: this.path, edits }] : [];
  }

  /** Each line stands by itself. */
  override spoilsFile(): boolean {
    return false;
  }

  /** Rules are not transitive, so they may overlap on purpose. */
  override levelOf(rule: string, usual: Severity): Severity | 'off' {
    return super.levelOf(rule, rule === 'shared-term' ? 'info' : usual);
  }

  surroundingsOf(): Surroundings {
    const { blocks, text } = this.file(this.path)!;
    const others = blocks.filter((block) => !isEntry(block) && block.text.trim() !== '');
    const comments = others.filter((block) => isComment(block.text)).length;
    const oneWay = blocks.filter((block) => isEntry(block) && isOneWay(block)).length;
    const leftOut = [
      others.length > comments &&
        `${count(others.length - comments, 'line')} with several terms after "=>", or none`,
      oneWay > 0 && `the direction of ${count(oneWay, 'one-way rule')}`,
      comments > 0 && count(comments, 'comment line'),
    ];
    return {
      ...NO_SURROUNDINGS,
      verbatim: { format: this.format, text },
      leftOut: leftOut.filter((phrase) => phrase !== false),
    };
  }

  protected readerFor(): BlockReader {
    return readLine;
  }

  protected survey(): Survey {
    const blocks = this.file(this.path)?.blocks ?? [];
    const [block] = blocks;
    if (!block) return { headers: [], faults: [] };
    const kind = otherKindOfText(
      blocks
        .slice(0, LINES_SAMPLED)
        .map(({ text }) => text)
        .join(''),
    );
    if (kind !== undefined) {
      const message = `This is ${kind}, not a list of Solr synonyms.`;
      const fault = {
        rule: 'syntax',
        start: 0,
        end: block.text.trimEnd().length,
        message,
        freezesFile: true,
      } as const;
      return { headers: [], faults: [{ block, fault }] };
    }
    const fault = this.encodingFault();
    return { headers: [plainHeader('SynList', false)], faults: fault ? [{ block, fault }] : [] };
  }

  /** We can read the other encodings, but Lucene cannot. */
  private encodingFault(): Fault | undefined {
    const { encoding, hasBom, fault } = this.storageOf(this.path)!;
    if (fault || (encoding === 'utf8' && !hasBom)) return undefined;
    const { text } = this.file(this.path)!;
    const isUtf8 = encoding === 'utf8';
    const start = encoding.startsWith('utf') ? 0 : text.search(/[^\0-\x7f]/);
    const message = isUtf8
      ? 'The file begins with a byte-order mark, which the search engine reads as part of this line. Save it as plain UTF-8.'
      : `The search engine reads only UTF-8, but the file is in ${encoding.startsWith('utf') ? encoding.toUpperCase() : 'a legacy code page'}. Save it as UTF-8.`;
    const end = Math.min(start + 1, text.length);
    return start < 0
      ? undefined
      : { rule: 'encoding', start, end, message, isReadWhole: true, freezesFile: !isUtf8 };
  }
}
