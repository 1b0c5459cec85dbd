const FNV_OFFSET = 0x811c9dc5;
const FNV_PRIME = 0x01000193;
const SEED_SPREADER = 0x9e3779b1;

/** FNV-1a of a stretch of text, cut to 30 bits so that the engine keeps it unboxed. `seed` chains hashes. */
export function hashOf(text: string, seed = 0, start = 0, end = text.length): number {
  let hash = FNV_OFFSET ^ Math.imul(seed, SEED_SPREADER);
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ text.charCodeAt(at), FNV_PRIME);
  return (hash ^ (hash >>> 15)) & 0x3fffffff;
}
