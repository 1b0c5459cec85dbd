/** A column may have any number of different values, and must still stream in bounded memory. */
const MOST_REMEMBERED = 100_000;

/** The function with a cache, for columns in which values repeat. */
export function remembering<Result extends object>(
  compute: (text: string) => Result,
): (text: string) => Result {
  const results = new Map<string, Result>();
  return (text) => {
    let result = results.get(text);
    if (!result) {
      if (results.size >= MOST_REMEMBERED) results.clear();
      results.set(text, (result = compute(text)));
    }
    return result;
  };
}
