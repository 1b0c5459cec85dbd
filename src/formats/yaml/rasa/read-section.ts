/** Finds the entries and the annotations of an `nlu` section, and what Rasa would skip or refuse there. */
import { shifted, type Span } from '../../../base/text-edit';
import { quote } from '../../../base/wording';
import type { Fault } from '../../../model/block';
import { bareTermFault } from '../bare-term';
import {
  columnOf,
  isBlockCollection,
  isCollection,
  type Item,
  lineEndOf,
  lineStartOf,
  memberOf,
  type Scalar,
  textOf,
  type YamlNode,
} from '../syntax/nodes';
import { offsetsOf } from '../syntax/scalars';
import { annotationsIn, type Term } from './annotations';
import type { Written } from './record';

/** A line of a string, with the place in the file of each span of it. */
interface Example {
  readonly text: string;
  readonly place: (span: Span) => Span;
}

const LINE = /[^\n\r\v\f\x85\u2028\u2029]+/g;
const AROUND_AN_EXAMPLE = /^(-? *)(.*[^ ])?/s;

export class SectionReader {
  readonly records: Written[] = [];
  /** Where the lines of each entry begin and end, so that a new entry divides no block. */
  readonly borders: number[] = [];
  readonly faults: Fault[] = [];

  constructor(
    private readonly text: string,
    root: YamlNode,
  ) {
    const section = memberOf(root, 'nlu')!.value;
    this.reportRepeatedKeys(root);
    for (const item of isCollection(section) ? section.items : []) {
      const span = isBlockCollection(section) ? linesOf(text, item) : item.value;
      this.borders.push(span.start, span.end);
      this.reportRepeatedKeys(item.value);
      const obstacle = sharing(section) ?? sharing(item.value);
      if (memberOf(item.value, 'intent')) this.readIntent(item.value, obstacle);
      else if (memberOf(item.value, 'synonym')) this.readEntry(item, span, obstacle);
      else this.reportMisspeltEntry(item.value);
    }
  }

  private readEntry(entry: Item, { start, end }: Span, inherited: string | undefined): void {
    const { value: name, key } = memberOf(entry.value, 'synonym')!;
    const member = memberOf(entry.value, 'examples');
    if (name.kind !== 'scalar' || name.value === '') {
      this.reportShape(
        key!,
        'This entry has no value. Write the text that its examples stand for after "synonym:".',
      );
      return;
    }
    const terms: Term[] = [{ term: name.value, start: name.start, end: name.end }];
    const bare = bareTermFault(name, name.value, this.text, name);
    if (bare) this.faults.push(bare);
    const examples = member?.value;
    const isEmpty = !examples || textOf(examples)?.trim() === '';
    const isBlock = isEmpty || this.isLiteral(examples);
    if (isEmpty)
      this.warn(
        name,
        `Rasa skips ${quote(name.value)}, since it has no examples. Add one, or remove the entry.`,
      );
    else if (!isBlock) this.reportNoBlock(member);
    for (const { text, place } of examples?.kind === 'scalar' ? this.examplesIn(examples, () => true) : [])
      terms.push({ term: text, ...place({ start: 0, end: text.length }) });
    const isFlow = isCollection(entry.value) && entry.value.isFlow;
    const obstacle =
      inherited ??
      sharing(name) ??
      sharing(examples) ??
      (isFlow || !isBlock
        ? 'has its examples in no block string. Write them below "examples: |" first'
        : undefined);
    this.records.push({ start, end, terms, entry, obstacle });
  }

  private readIntent(intent: YamlNode, inherited: string | undefined): void {
    const member = memberOf(intent, 'examples');
    if (!member) return;
    const examples = member.value;
    const obstacle = inherited ?? sharing(examples);
    if (examples.kind === 'scalar') {
      const hasSynonym = (line: string): boolean =>
        annotationsIn(line).some(({ values }) => values.length > 0);
      for (const example of this.examplesIn(examples, hasSynonym))
        this.readExample(example, examples, obstacle);
    } else if (examples.kind === '[' && examples.items.every(({ value }) => value.kind === '{')) {
      for (const { value } of examples.items) {
        const text = memberOf(value, 'text')?.value;
        if (text?.kind === 'scalar')
          this.readExample(
            { text: text.value, place: this.placesIn(text) },
            text,
            obstacle ?? sharing(value) ?? sharing(text),
          );
      }
    } else this.reportNoBlock(member);
  }

  private readExample({ text, place }: Example, string: Scalar, inherited: string | undefined): void {
    for (const annotation of annotationsIn(text)) {
      const { values, broken } = annotation;
      if (broken)
        this.reportShape(
          place(broken),
          'This annotation is no JSON, so Rasa cannot load the file. Write it as {"entity": "…", "value": "…"}.',
        );
      const value = values.at(-1);
      if (!value) continue;
      for (const lost of values.filter(({ term }) => term !== value.term))
        this.warn(
          place(lost),
          `Rasa gives ${quote(annotation.text.term)} only its last value, ${quote(value.term)}. Use one value in this list.`,
        );
      const { start, end } = place(annotation);
      const isAsWritten =
        string.style === 'block' &&
        this.text.slice(start, end) === text.slice(annotation.start, annotation.end);
      const obstacle =
        inherited ??
        (isAsWritten
          ? undefined
          : 'is annotated in an example that is no line of a block string. Edit that example by hand');
      this.records.push({
        start,
        end,
        terms: [value, annotation.text].map((term) => ({ ...term, ...place(term) })),
        obstacle,
      });
    }
  }

  /** The lines that begin with a dash, without it. Rasa skips the others, which is reported for those that matter. */
  private examplesIn(string: Scalar, matters: (line: string) => boolean): Example[] {
    const inFile = this.placesIn(string);
    return [...string.value.matchAll(LINE)].flatMap(({ 0: line, index }) => {
      const [, lead = '', text = ''] = AROUND_AN_EXAMPLE.exec(line)!;
      const place = (span: Span): Span => inFile(shifted(span, index + lead.length));
      if (line.startsWith('-')) return { text, place };
      if (text !== '' && !text.startsWith('#') && matters(line)) {
        const span = place({ start: 0, end: text.length });
        const edit = { start: span.start, end: span.start, text: '- ' };
        const repair = lead === '' && this.isLiteral(string) ? { title: 'Add the dash', edit } : undefined;
        this.warn(
          span,
          'Rasa skips this line. Begin it with "- ", lined up with the other examples.',
          repair,
        );
      }
      return [];
    });
  }

  private placesIn(string: Scalar): Example['place'] {
    let offsets: number[] | undefined;
    return ({ start, end }) => {
      offsets ??= offsetsOf(string, this.text);
      if (end > start) return { start: offsets[start]!, end: Math.min(offsets[end - 1]! + 1, string.end) };
      const after = Math.min(start > 0 ? offsets[start - 1]! + 1 : offsets[0]!, string.end);
      return { start: after, end: after };
    };
  }

  private isLiteral(node: YamlNode): boolean {
    return node.kind === 'scalar' && node.style === 'block' && this.text[node.start] !== '>';
  }

  private reportNoBlock({ key, value }: Item): void {
    const advice = 'Write "examples: |", and below it each example after "- ".';
    if (value.kind === 'scalar') {
      const isFolded = this.text[value.start] === '>';
      const edit = { start: value.start, end: value.start + 1, text: '|' };
      const effect = isFolded
        ? 'With ">", Rasa joins these lines into one example.'
        : 'These examples are no block string.';
      this.warn(key!, `${effect} ${advice}`, isFolded ? { title: 'Change ">" to "|"', edit } : undefined);
      return;
    }
    // Quotes and comments would become a part of the examples.
    const isBare =
      value.kind === '[' &&
      !value.isFlow &&
      columnOf(this.text, value.start) > columnOf(this.text, key!.start) &&
      /^:[ \t]*(?:\r?\n *- [^\r\n"'#&*!]+)+$/.test(this.text.slice(key!.end, value.end));
    const edit = { start: key!.end + 1, end: key!.end + 1, text: ' |' };
    const repair = isBare ? { title: 'Make it a block string', edit } : undefined;
    this.reportShape(
      key!,
      `Rasa does not read examples that are a YAML ${value.kind === '[' ? 'list' : 'mapping'}. ${advice}`,
      repair,
    );
  }

  private reportMisspeltEntry(entry: YamlNode): void {
    const key =
      entry.kind === '{'
        ? entry.items.find((item) => /^s[yi]n+on/i.test(textOf(item.key) ?? ''))?.key
        : undefined;
    if (!key) return;
    const repair = {
      title: 'Change the key to "synonym"',
      edit: { start: key.start, end: key.end, text: 'synonym' },
    };
    this.reportShape(
      key,
      `Rasa does not know ${quote(textOf(key)!)}. The key of an entry is "synonym".`,
      repair,
    );
  }

  private reportRepeatedKeys(mapping: YamlNode): void {
    const seen = new Set<string>();
    for (const { key } of mapping.kind === '{' ? mapping.items : []) {
      const name = textOf(key) ?? '';
      if (seen.has(name))
        this.reportShape(
          key!,
          `The key ${quote(name)} is given twice, so Rasa cannot load the file. Join the two.`,
        );
      seen.add(name);
    }
  }

  private reportShape({ start, end }: Span, message: string, repair?: Fault['repair']): void {
    this.faults.push({ rule: 'shape', start, end, message, repair, isLocal: true });
  }

  private warn({ start, end }: Span, message: string, repair?: Fault['repair']): void {
    this.faults.push({ rule: 'engine-limit', start, end, message, repair, isRecovered: true });
  }
}

/** With the last line's break. */
function linesOf(text: string, { start, value }: Item): Span {
  const end = lineEndOf(text, value.end);
  return {
    start: lineStartOf(text, start),
    end: Math.min(end + (text.startsWith('\r\n', end) ? 2 : 1), text.length),
  };
}

function sharing(node: YamlNode | undefined): string | undefined {
  return (
    node?.sharedBy &&
    `is shared through ${quote(node.sharedBy)}, so an edit would change other places too. Edit it by hand`
  );
}
