import { buildBundles } from '../build/bundles.mjs';

/** `.ci/run` has built and packed the checkout. Its suites overlap, so none may write the bundles that another runs. */
export const isBuilt = Boolean(process.env.SYNLIST_TARBALL);

let building;

export async function buildOnce() {
  if (!isBuilt) await (building ??= buildBundles());
}
