/** For a command that reads two lists: `--from-name-column` is `--name-column` for the one that is called `from`. */
import { Option } from 'commander';
import { LIST, type ListFlags } from './command';
import { READING_OPTIONS } from './reading-flags';

/** The help names only `--SIDE-list`, and says that the others exist. */
export function sideOptions(side: string): Option[] {
  const description = `which list of <${side}>; any reading flag with --${side}- before it is for <${side}> alone`;
  return [
    new Option(`--${side}-list <key>`, description),
    ...READING_OPTIONS.filter(isAboutReading).map((option) => {
      const own = new Option(`--${side}-${option.flags.slice('--'.length)}`, option.description).hideHelp();
      return Object.assign(own, { parseArg: option.parseArg, argChoices: option.argChoices });
    }),
  ];
}

/** The flags that were given for one side, under their usual names. */
export function flagsOfSide(flags: object, side: string): ListFlags {
  const given = flags as Record<string, unknown>;
  const entries = [LIST, ...READING_OPTIONS].flatMap((option) => {
    const value = given[new Option(`--${side}-${option.long!.slice('--'.length)}`).attributeName()];
    return value === undefined ? [] : [[option.attributeName(), option.negate ? false : value] as const];
  });
  return Object.fromEntries(entries);
}

/** A reference is for checking. */
export function isAboutReading({ long }: Option): boolean {
  return long !== '--reference';
}
