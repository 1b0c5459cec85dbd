/** The 209 chlorinated biphenyls go by their place in the list of Ballschmiter and Zell. */

/** Publishers number these in two ways. */
const DISPUTED = [107, 108, 109, 199, 200, 201];

let congeners: string[][] | undefined;

/** `2-chloro-4-chloro-4'-chlorobiphenyl` for `pcb-28`. */
export function congenerName(code: string): string | undefined {
  const number = Number(/^pcb[ -]?(\d{1,3})$/.exec(code)?.[1]);
  if (!(number > 0) || DISPUTED.includes(number)) return undefined;
  const places = (congeners ??= listCongeners())[number];
  return places && `${places.map((place) => `${place}-chloro`).join('-')}biphenyl`;
}

/** By the count of chlorine atoms and then by their locants. The ring that has fewer takes the primes. */
function listCongeners(): string[][] {
  const patterns = Array.from({ length: 32 }, (_, bits) =>
    ['23456', '65432']
      .map((places) =>
        Array.from(places)
          .filter((_, at) => (bits >> at) & 1)
          .sort()
          .join(''),
      )
      .sort(),
  );
  const rings = [...new Set(patterns.map(([lowest]) => lowest!))].sort(
    (a, b) => b.length - a.length || Number(a) - Number(b),
  );
  // A space sorts before a prime, and so 2 before 2'.
  const spelt = (places: string[]): string => places.join(' ') + ' ';
  return rings
    .flatMap((first, at) =>
      rings
        .slice(at)
        .map((second) => [...Array.from(first), ...Array.from(second).map((place) => `${place}'`)].sort()),
    )
    .sort((a, b) => a.length - b.length || (spelt(a) < spelt(b) ? -1 : 1));
}
