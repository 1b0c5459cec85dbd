/** One case's failure does not end a long run. */
export async function attempt(action) {
  try {
    return await action();
  } catch (error) {
    return { failure: error.message };
  }
}

export const medianOf = (runs) => runs.toSorted((a, b) => a.time - b.time)[runs.length >> 1];

/** The run with the median time. */
export function repeat(rounds, run) {
  return attempt(async () => {
    const results = [];
    while (results.length < rounds) results.push(await run());
    return medianOf(results);
  });
}
