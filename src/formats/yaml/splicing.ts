import type { Splicing } from '../../model/format';

const COMMENT_LINES = /^(?:\s*#.*)*\s*/;
const KEY = /^(?:"((?:[^"\\]|\\.)*)"|'((?:[^']|'')*)'|([^\s"'[{-].*?)):(?!\S)/;
/** An element of a sequence in brackets that no comma follows. */
const LAST_IN_FLOW = /^([[{][^]*[\]}])(?=\s*(?:#.*\s*)?$)/;

/** Blocks are whole lines, but for those of a list that is written in brackets. */
export const YAML_SPLICING: Splicing = {
  adjoin(text, following, eol) {
    const [own, next] = [withoutLead(text), withoutLead(following)];
    if (following === '' || /^[\]}]/.test(next)) return text;
    if (/^[[{]/.test(next)) return text.slice(0, text.length - own.length) + own.replace(LAST_IN_FLOW, '$1,');
    return /[\r\n,[{]$/.test(text) ? text : text + eol;
  },

  keyIn: (text) => KEY.exec(withoutLead(text))?.slice(1).join(''),

  withComments(lead, comments, eol) {
    const lineStart = lead.lastIndexOf('\n') + 1;
    const indent = /^ */.exec(lead.slice(lineStart))![0];
    const lines = comments.map((comment) => indent + comment + eol);
    return lead.slice(0, lineStart) + lines.join('') + lead.slice(lineStart);
  },
};

function withoutLead(text: string): string {
  return text.replace(COMMENT_LINES, '');
}
