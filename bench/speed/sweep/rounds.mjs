/** One case's failure does not end a long run. */
export async function attempt(action) {
  try {
    return await action();
  } catch (error) {
    return { failure: error.message };
  }
}

/** The run with the median time. */
export function repeat(rounds, run) {
  return attempt(async () => {
    const results = [];
    while (results.length < rounds) results.push(await run());
    return results.sort((a, b) => a.time - b.time)[results.length >> 1];
  });
}
