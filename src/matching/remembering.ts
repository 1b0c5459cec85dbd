/** A column may have any number of different values, and must still stream in bounded memory. */
const MOST_REMEMBERED = 100_000;

/** The function with a cache, for columns in which values repeat. A result that `isCheap` is not worth its memory. */
export function remembering<Result extends object>(
  compute: (text: string) => Result,
  isCheap: (result: Result) => boolean = () => false,
): (text: string) => Result {
  const results = new Map<string, Result>();
  return (text) => {
    let result = results.get(text);
    if (!result) {
      if (results.size >= MOST_REMEMBERED) results.clear();
      result = compute(text);
      if (!isCheap(result)) results.set(text, result);
    }
    return result;
  };
}
