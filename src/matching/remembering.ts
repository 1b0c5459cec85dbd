/** A column may have any number of different values, and must still stream in bounded memory. */
const MOST_REMEMBERED = 100_000;
/** V8 copies a shorter part of a text. */
const SHORTEST_SLICE = 13;

/** The function with a cache, for arguments that repeat, as a column's values do. */
export function remembering<Key, Result extends object>(compute: (key: Key) => Result): (key: Key) => Result {
  const results = new Map<Key, Result>();
  return (key) => {
    let result = results.get(key);
    if (!result) {
      if (results.size >= MOST_REMEMBERED) results.clear();
      const own = typeof key === 'string' ? (detached(key) as Key) : key;
      results.set(own, (result = compute(own)));
    }
    return result;
  };
}

/** A cell is a slice, and would keep alive the whole piece of the file that it was cut from. Joining copies it. */
export function detached(text: string): string {
  return text.length < SHORTEST_SLICE ? text : [text.slice(0, 1), text.slice(1)].join('');
}
