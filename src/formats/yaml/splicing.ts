import type { Block } from '../../model/block';
import type { Splicing } from '../../model/format';
import { asJson, TranslatedBlock } from '../json/read/translated';
import { Translation } from './translation';

const COMMENT_LINES = /^(?:\s*#.*)*\s*/;
const KEY = /^(?:"((?:[^"\\]|\\.)*)"|'((?:[^']|'')*)'|([^\s"'[{-].*?)):(?!\S)/;
const QUOTED_OR_COMMENT = /(?<![^\s,:[{])(?:"(?:[^"\\]|\\[^])*"|'(?:[^']|'')*')|(?<!\S)#.*/g;

export const YAML_SPLICING: Splicing = {
  /** Blocks are whole lines, but for those within brackets. */
  adjoin(text, following, eol, place) {
    if (!place || !endsInFlow(place)) return following === '' || /[\r\n]$/.test(text) ? text : text + eol;
    const code = text
      .replace(QUOTED_OR_COMMENT, (match) => (match.startsWith('#') ? ' '.repeat(match.length) : match))
      .trimEnd();
    const [head, trail] = [text.slice(0, code.length), text.slice(code.length)];
    if (/^(?:[\]}]|$)/.test(withoutLead(following))) return head.replace(/,$/, '') + trail;
    return /(?:^|[,[{])$/.test(code) ? text : `${head},${trail}`;
  },

  keyIn: (text) => KEY.exec(withoutLead(text))?.slice(1).join(''),

  withComments(lead, comments, eol) {
    const lineStart = lead.lastIndexOf('\n') + 1;
    const indent = /^ */.exec(lead.slice(lineStart))![0];
    const lines = comments.map((comment) => indent + comment + eol);
    return lead.slice(0, lineStart) + lines.join('') + lead.slice(lineStart);
  },
};

function endsInFlow(block: Block): boolean {
  if (!(block instanceof TranslatedBlock) || !(block.translation instanceof Translation)) return false;
  const { start, text } = asJson<Block>(block);
  return block.translation.tokenAt(start + text.length - 1)?.isInFlow === true;
}

function withoutLead(text: string): string {
  return text.replace(COMMENT_LINES, '');
}
