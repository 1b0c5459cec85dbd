import { commands, TreeItemCollapsibleState } from 'vscode';
import { count } from '../../base/wording';
import { describeTally, mostSevere, worstOf } from '../../engine/check/tally';
import type { Problem } from '../../model/problem';
import type { Pointer } from '../../service/live/pointer';
import type { ListSummary } from '../../service/summaries';
import { inert } from '../ui/inert-text';
import { revealSpan } from '../ui/reveal';
import { MOST_CHILDREN, type ViewRow, severityIcon } from './row';

export function problemsRow(parentId: string, pointer: Pointer, { problems, tally }: ListSummary): ViewRow {
  const id = `${parentId}\nproblems`;
  return {
    id,
    pointer,
    look: () => ({
      label: 'Problems',
      description: describeTally(tally),
      iconPath: severityIcon(worstOf(tally) ?? 'info'),
      contextValue: 'problems',
      collapsibleState: TreeItemCollapsibleState.Collapsed,
    }),
    children() {
      const rows = mostSevere(problems, MOST_CHILDREN).map((problem, at) =>
        problemRow(`${id} ${String(at)}`, pointer, problem),
      );
      if (problems.length === rows.length) return rows;
      const more = {
        id: `${id} more`,
        pointer,
        look: () => ({ label: `… ${count(problems.length - rows.length, 'more problem')}` }),
        open: async () => commands.executeCommand('workbench.actions.view.problems'),
      };
      return [...rows, more];
    },
  };
}

/** A click leaves the keyboard at the problem, where the light bulb is one key away. */
function problemRow(id: string, pointer: Pointer, problem: Problem): ViewRow {
  return {
    id,
    pointer,
    look: () => ({
      label: inert(pointer.live.messageOf(problem)),
      description: problem.rule,
      iconPath: severityIcon(problem.severity),
    }),
    open: () => revealSpan(pointer.live, problem.file, problem),
  };
}
