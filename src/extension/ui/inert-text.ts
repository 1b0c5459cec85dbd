import { printable } from '../../base/wording';

/**
 * Text that VS Code will show as it is. Notifications turn `[x](command:y)` into a link that runs a command, labels
 * turn `$(x)` into an icon, and neither has an escape, so an invisible word joiner breaks the pattern.
 */
export function inert(text: string): string {
  return printable(text).replace(/([\]$])\(/g, '$1\u2060(');
}
