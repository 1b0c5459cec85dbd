/** For a command that reads two lists: `--from-name-column` is `--name-column` for the one that is called `from`. */
import { Option } from 'commander';
import { sideKey } from '../library/calls/options';
import { READING_OPTIONS } from './reading-flags';

/** The help names only `--SIDE-list`, and says that the others exist. */
export function sideOptions(side: string): Option[] {
  const description = `which list of <${side}> to read; to apply any other reading option to <${side}> alone, begin it with --${side}-`;
  return [
    new Option(`--${side}-list <key>`, description),
    ...READING_OPTIONS.filter(isAboutReading).map((option) => {
      const own = new Option(`--${side}-${option.flags.slice('--'.length)}`, option.description).hideHelp();
      const { parseArg, argChoices, negate } = option;
      // `--from-no-header` sets `fromHeader` to false, as `--no-header` does `header`.
      const attributeName = (): string => sideKey(side, option.attributeName());
      return Object.assign(own, { parseArg, argChoices, negate, attributeName });
    }),
  ];
}

/** A reference is for checking. */
export function isAboutReading({ long }: Option): boolean {
  return long !== '--reference';
}
