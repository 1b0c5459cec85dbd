import { visit } from 'jsonc-parser';
import { ensure } from '../../base/collections';
import { pointerTo } from '../../formats';
import type { Format } from '../../model/format';

const LONGEST_SAMPLE = 1_000_000;
const MOST_VALUES = 5;
const MOST_STEPS_TO_A_LIST = 3;

/** For a user to choose from: by the JSON Pointer of each container of objects, their keys, each with its first values. */
export function recordKeysIn(text: string, format: Format): Map<string, Map<string, Set<string>>> {
  const json = format.asJson?.(text.slice(0, LONGEST_SAMPLE)) ?? text.slice(0, LONGEST_SAMPLE);
  const lists = new Map<string, Map<string, Set<string>>>();
  const note = (path: readonly (string | number)[], value: string): void => {
    const key = path.at(-1);
    const steps = path.slice(0, -2);
    if (typeof key !== 'string' || path.length < 2 || steps.length > MOST_STEPS_TO_A_LIST) return;
    const keys = ensure(lists, steps.map(String).reduce(pointerTo, ''), () => new Map<string, Set<string>>());
    const values = ensure(keys, key, () => new Set<string>());
    if (value !== '' && values.size < MOST_VALUES) values.add(value);
  };
  try {
    visit(json, {
      onLiteralValue(value, _offset, _length, _line, _column, pathOf) {
        const path = pathOf();
        const index = path.findIndex((step) => typeof step === 'number');
        // An array holds either the records themselves, or the values of one key.
        const end = index < 0 ? undefined : typeof path[index + 1] === 'string' ? index + 2 : index;
        note(path.slice(0, end), String(value));
      },
    });
  } catch {
    // The parser recurses, so only nesting can make it throw. What it has found until then is offered.
  }
  return lists;
}
