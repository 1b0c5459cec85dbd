import type { Completion } from '../../model/format';
import { PARENT } from '../../model/item';
import { writeScalar } from './syntax/scalars';

/** It goes by the text, since a value that is being typed may not be readable yet. */
const VALUE_BEFORE = new RegExp(String.raw`(?:^|[\s,{])["']?${PARENT}["']?:[ \t]+(["']?)([^\r\n"'{},#]*)$`);

export const YAML_COMPLETION: Completion = {
  // An item has no brackets or commas to get right.
  newItemAt: () => undefined,

  parentAt(_source, _info, { text, start }, offset) {
    const [, quote, typed] = VALUE_BEFORE.exec(text.slice(0, offset - start)) ?? [];
    if (quote === undefined || typed === undefined) return undefined;
    const after = quote === '' ? /^[^\s,}]*/ : new RegExp(`^(?:[^\\r\\n${quote}]*${quote})?`);
    const rest = after.exec(text.slice(offset - start))![0];
    const style = quote === '' ? 'plain' : quote === '"' ? 'double' : 'single';
    return {
      typed,
      replaced: { start: offset - typed.length - quote.length, end: offset + rest.length },
      literalOf: (term) => writeScalar(term, style, true),
    };
  },
};
