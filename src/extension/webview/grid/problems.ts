import type { ProblemView, Requests, Row } from '../../../service/grid/protocol';
import { edit } from './edits';
import { request } from './extension';
import type { Action, Section } from './menu';
import { chipsOf, state } from './state';

/** Working out fixes takes time, and a menu has only so much room. */
const MOST_IN_MENU = 6;

/** Each once, though it may be marked in several places. */
export function problemsOf(row: Row): ProblemView[] {
  const all = [...chipsOf(row), ...Object.values(row.cells), row].flatMap(({ problems }) => problems ?? []);
  return [...new Map(all.map((problem) => [problem.id, problem])).values()];
}

export async function fixesOf({ id: problem }: ProblemView): Promise<Action[]> {
  const fixes = await request('fixes', { problem });
  return fixes.map(({ title }) => ({
    title,
    icon: 'lightbulb',
    run: () => edit({ type: 'fix', problem, title }),
  }));
}

/** It is a list, since a workbook has no text. */
export function showInText(what: Requests['reveal'][0], title = 'Show in the text'): Action[] {
  return state.header?.isWorkbook ? [] : [{ title, icon: 'goToFile', run: () => request('reveal', what) }];
}

export function problemSections(problems: readonly ProblemView[]): Promise<Section[]> {
  return Promise.all(
    problems.slice(0, MOST_IN_MENU).map(async (problem) => {
      const fixes = await fixesOf(problem);
      return { heading: problem, actions: fixes.length > 0 ? fixes : showInText({ problem: problem.id }) };
    }),
  );
}
