import { installedProgram, PROGRAMS } from '../../scripts/test/programs.mjs';

/** Skips the running test or suite, and says why. Where programs are required, as in CI, it fails instead. */
export function skipForLackOf(test, needed) {
  if (process.env.SYNLIST_REQUIRE_PROGRAMS) throw new Error(`This test needs ${needed}.`);
  console.log(`    Skipped, since it needs ${needed}.`);
  test.skip();
}

/** The path of one of `PROGRAMS`. Skips the running test or suite without it. */
export function programFor(test, command) {
  return (
    installedProgram(command) ??
    skipForLackOf(test, `${PROGRAMS[command]}, which \`npm run install:programs -- ${command}\` installs`)
  );
}
