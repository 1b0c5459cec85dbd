/** The command that takes another list in: it shows what is sure, writes that, and reviews the rest. */
import { commands, Disposable, TabInputTextDiff, Uri, window, workspace } from 'vscode';
import { pathBeside } from '../../base/paths';
import { count } from '../../base/wording';
import { map } from '../../base/work';
import { Outcome } from '../../engine/edit/outcome';
import { nameOf } from '../../model/item';
import type { Registry } from '../../service/live/registry';
import { DoubtCases, DOUBTS } from '../../service/review/sources/doubts';
import { type Absorption, planAbsorbing } from '../../versions/absorb';
import { registerDatasetCommand } from '../commands/command';
import type { Subject } from '../commands/subject';
import { askingToForce, type Transaction } from '../commands/transaction';
import { inert } from '../ui/inert-text';
import { answered } from '../ui/prompts';
import type { ReviewJob } from './job';
import { chooseOtherList } from './other-list';
import type { Panels } from './panels';

const SCHEME = 'synlist-absorbing';

export function registerAbsorbing(registry: Registry, panels: Panels): Disposable {
  const preview = new Preview();
  return Disposable.from(
    workspace.registerTextDocumentContentProvider(SCHEME, preview),
    registerDatasetCommand(registry, {
      id: 'synlist.absorb',
      async ask(into) {
        const { transaction, dataset } = into;
        const names = await transaction.compute('Reading', map(dataset.refs(), nameOf));
        const from = await chooseOtherList(
          registry,
          transaction.live.uri,
          names,
          into.titled('Absorb which list?'),
        );
        const absorption = await askingToForce(({ language }) =>
          transaction.compute('Absorbing', planAbsorbing(dataset, from.dataset, { language })),
        );
        await from.transaction.refuseIfStale();
        const { steps, summary, doubts, leftOut } = absorption;
        const { name } = from.transaction.live;
        const unread = doubts.filter((doubt) => !doubt.from).length;
        const losses = [
          ...leftOut,
          ...(unread > 0 ? [`${count(unread, 'record')} that could not be read`] : []),
        ];
        const remarks = losses.map((loss) => `Left out: ${loss}.`);
        const hasCases = doubts.length > unread;
        if (steps.length > 0) {
          await preview.showing(transaction, absorption, () =>
            confirmAbsorbing(name, summary, doubts.length - unread),
          );
          await transaction.write(steps);
          await transaction.showResult(`Took ${summary}.`, remarks);
        } else
          transaction.inform(
            [`There is nothing to take from ${name}${hasCases ? ' without a review' : ''}.`, ...remarks].join(
              ' ',
            ),
          );
        if (hasCases) await panels.open(transaction.live, { job: jobOf(into, from, absorption) });
      },
    }),
  );
}

/** Unlike a dialog, it stays while the user scrolls through the preview. A second row would hide its first lines. */
async function confirmAbsorbing(name: string, summary: string, cases: number): Promise<void> {
  const row = {
    label: `Take ${summary}`,
    description: cases > 0 ? `then review ${count(cases, 'doubt')}` : '',
  };
  const placeHolder = inert(`Absorb ${name} as shown? Press Enter to take it, or Escape to leave it.`);
  answered(await window.showQuickPick([row], { placeHolder, ignoreFocusOut: true }));
}

function jobOf(into: Subject, from: Subject, { doubts }: Absorption): ReviewJob {
  const { name } = from.transaction.live;
  const cases = new DoubtCases(into.dataset.info.list, from.dataset, name, doubts);
  return {
    title: `Absorbing ${name}`,
    action: 'Leave the Rest Out',
    isRepeatable: false,
    group: DOUBTS,
    cases,
    progress: () => cases.progress,
    finish: () => Promise.resolve(),
  };
}

/** A read-only comparison of the files as they are with the files as they would be. */
class Preview {
  private readonly texts = new Map<string, string>();
  private serial = 0;

  provideTextDocumentContent({ query }: Uri): string {
    return this.texts.get(query) ?? 'Run "Absorb Another List…" again.';
  }

  /** It is open for as long as the question is. */
  async showing(
    { source, live }: Transaction,
    { steps }: Absorption,
    ask: () => Promise<void>,
  ): Promise<void> {
    const outcome = Outcome.of(source, steps);
    const [before, after] = [outcome.original, (path: string) => outcome.current(path)].map((contentOf) => {
      const texts = Array.from(outcome.changed.keys(), (path) => {
        const heading = source.isSingleFile ? '' : `\n# ${pathBeside(source.path, path)}\n`;
        return heading + (contentOf(path)?.text ?? '');
      });
      const query = String(++this.serial);
      this.texts.set(query, texts.join(''));
      return Uri.from({ scheme: SCHEME, path: `/${live.name}.txt`, query });
    }) as [Uri, Uri];
    try {
      await commands.executeCommand('vscode.diff', before, after, inert(`${live.name} (Preview)`), {
        preview: false,
      });
      await ask();
    } finally {
      const tabs = window.tabGroups.all.flatMap((group) => group.tabs);
      await window.tabGroups.close(
        tabs.filter(
          ({ input }) => input instanceof TabInputTextDiff && input.modified.toString() === after.toString(),
        ),
      );
      for (const { query } of [before, after]) this.texts.delete(query);
    }
  }
}
