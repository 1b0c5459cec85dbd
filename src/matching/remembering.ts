/** A column may have any number of different values, and must still stream in bounded memory. */
const MOST_REMEMBERED = 100_000;

/** The function with a cache, for arguments that repeat, as a column's values do. */
export function remembering<Key, Result extends object>(compute: (key: Key) => Result): (key: Key) => Result {
  const results = new Map<Key, Result>();
  return (key) => {
    let result = results.get(key);
    if (!result) {
      if (results.size >= MOST_REMEMBERED) results.clear();
      results.set(key, (result = compute(key)));
    }
    return result;
  };
}
