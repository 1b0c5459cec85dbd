import { FORMATS } from '../../formats';
import { READER_RULES, RULES } from '../../rules';

/** It is about the configuration, and so no list's rule. */
export const UNUSED_ACCEPTANCE = 'unused-acceptance';

/** Every rule that the configuration may name. */
export const RULE_NAMES: readonly string[] = [
  ...new Set([
    ...Object.keys(READER_RULES),
    ...[...RULES, ...FORMATS.flatMap(({ rules }) => rules)].map(({ name }) => name),
    UNUSED_ACCEPTANCE,
  ]),
];
