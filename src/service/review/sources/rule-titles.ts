/** What the problems of a rule are called, where its name does not read as words. */
const TITLES: Readonly<Record<string, string>> = {
  syntax: 'Syntax errors',
  shape: 'Malformed items',
  encoding: 'Unreadable bytes',
  thesaurus: 'Overlapping items',
  'invalid-json': 'Invalid JSON',
  'shared-term': 'Conflicts',
  'case-clash': 'Keys that differ in case',
  'second-cas': 'Several CAS numbers',
  'parent-cycle': 'Parents in a circle',
  'untrimmed-term': 'Spaces around terms',
  'cas-format': 'Oddly written CAS numbers',
  'cas-check-digit': 'Wrong check digits',
  'not-a-cas-number': 'Not CAS numbers',
  'cas-as-date': 'CAS numbers as dates',
  'cas-not-name': 'Not named by CAS number',
  'formula-format': 'Oddly written formulas',
  'formula-mismatch': 'Formulas unlike their names',
  'garbled-text': 'Garbled text',
  'unsplit-cells': 'Cells with several terms',
  'mixed-script': 'Mixed alphabets',
  'term-as-date': 'Terms as dates',
};

/** `Duplicate terms` for `duplicate-term`. */
export function titleOfRule(rule: string): string {
  return TITLES[rule] ?? `${rule.charAt(0).toUpperCase()}${rule.slice(1).replaceAll('-', ' ')}s`;
}
