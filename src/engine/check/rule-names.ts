import { FORMATS } from '../../formats';
import { READER_RULES, RULES } from '../../rules';

/** Every rule that the configuration may name. */
export const RULE_NAMES: readonly string[] = [
  ...new Set([
    ...Object.keys(READER_RULES),
    ...[...RULES, ...FORMATS.flatMap(({ rules }) => rules)].map(({ name }) => name),
  ]),
];
