/** Terms as chips, and the choice of those that a cell has room for. */
import { html, nothing, type TemplateResult } from 'lit';
import { classMap } from 'lit/directives/class-map.js';
import type { Chip, ProblemView, Row, Severity } from '../../../service/grid/protocol';
import { icon } from '../icons';
import { runs } from '../text';
import { state } from './state';

/** In pixels, as in the style sheet. */
const WIDTH = { aroundText: 18, sign: 20, longestText: 240, more: 44 };
const SEVERITIES: readonly Severity[] = ['error', 'warning', 'info'];

const ruler = document.createElement('canvas').getContext('2d')!;

/** Without a layout of the page, which would make scrolling slow. */
export function widthOf(text: string): number {
  return ruler.measureText(text).width;
}

export function widthOfChip(chip: Chip): number {
  const ofText = Math.min(widthOf(chip.runs.map(({ text }) => text).join('')), WIDTH.longestText);
  return ofText + WIDTH.aroundText + (chip.problems?.length ? WIDTH.sign : 0);
}

export function measureIn(element: Element): void {
  const { fontSize, fontFamily } = getComputedStyle(element);
  ruler.font = `${fontSize} ${fontFamily}`;
}

/** As many as fit, in their own order. Matches and problems are the last to be left out, and `current` never is. */
export function chipsInSight(chips: readonly Chip[], more: number, room: number, current?: unknown): Chip[] {
  const choose = (first?: Chip): Chip[] => {
    const rankOf = (chip: Chip): number =>
      [chip === first, chip.match === 'found', chip.match, chip.problems?.length, true].findIndex(Boolean);
    const chosen: Chip[] = [];
    let left = room - (chips.some(({ arrow }) => arrow) ? WIDTH.sign : 0);
    for (const chip of chips.toSorted((a, b) => rankOf(a) - rankOf(b))) {
      left -= widthOfChip(chip);
      const isLast = more === 0 && chosen.length === chips.length - 1;
      if (chosen.length > 0 && left < (isLast ? 0 : WIDTH.more)) break;
      chosen.push(chip);
    }
    return chips.filter((chip) => chosen.includes(chip));
  };
  const usual = choose();
  const wanted = chips.find(({ at }) => at === current);
  return wanted && !usual.includes(wanted) ? choose(wanted) : usual;
}

export function severityOf(problems: readonly ProblemView[] = []): Severity | undefined {
  return SEVERITIES.find((severity) => problems.some((problem) => problem.severity === severity));
}

/** The sign that opens the fixes, with the messages for a screen reader. */
export function problemSign(problems: readonly ProblemView[] = []): unknown {
  const severity = severityOf(problems);
  if (!severity) return nothing;
  const label = problems.map((problem) => `${problem.severity}: ${problem.message}`).join(' ');
  return html`<span class="sign" role="img" aria-label=${label}>${icon(severity)}</span>`;
}

export function tooltipOf(text: string, problems: readonly ProblemView[] = []): string {
  return [text, ...problems.map(({ message }) => message)].join('\n\n');
}

export function arrowOf({ direction }: Row, { arrow }: Chip): unknown {
  if (!arrow) return nothing;
  return html`<span class="arrow" role="img" aria-label=${direction ?? arrow} title=${direction ?? nothing}
    >${arrow}</span
  >`;
}

/** `cursorId` is given for the chip that has the cursor. */
export function chipOf(row: Row, chip: Chip, cursorId: string | undefined, role?: 'option'): TemplateResult {
  const { at, text, match, problems } = chip;
  const classes = {
    'is-name': at === row.name.at,
    'is-current': cursorId !== undefined,
    'is-moving': state.moving?.row.id === row.id && state.moving.chip.at === at,
    [`is-${match ?? 'plain'}`]: true,
    [`has-${severityOf(problems) ?? 'none'}`]: true,
  };
  return html`<span
    class="chip ${classMap(classes)}"
    id=${cursorId ?? nothing}
    role=${role ?? nothing}
    aria-selected=${role ? String(cursorId !== undefined) : nothing}
    data-slot=${at}
    title=${tooltipOf(match === 'near' ? `${text} (a near match)` : text, problems)}
    ><bdi>${runs(chip.runs)}</bdi>${problemSign(problems)}</span
  >`;
}
