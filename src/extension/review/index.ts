import { commands, Disposable, type Uri, window } from 'vscode';
import type { LiveSource } from '../../service/live/live-source';
import type { Registry } from '../../service/live/registry';
import { DUPLICATES } from '../../service/review/sources/duplicates';
import { type DatasetCommand, registerDatasetCommand, showingRefusals } from '../commands/command';
import { registerAbsorbing } from './absorb';
import { applyMapping } from './apply-mapping';
import { REVIEW, SHOW_CASE } from './ids';
import { mapToList } from './map-to-list';
import { normalizeColumn, normalizeSelection } from './normalize';
import { Panels, VIEW_TYPE } from './panels';
import type { ReviewStart } from './session';

/** The review panel, and the commands that lead to it. */
export function registerReview(
  registry: Registry,
  extensionUri: Uri,
  onError: (error: unknown) => void,
): Disposable {
  const panels = new Panels(registry, extensionUri, onError);
  const opening = (id: string, start: ReviewStart): DatasetCommand => ({
    id,
    ask: ({ transaction }) => panels.open(transaction.live, start),
    run: ({ live }) => panels.open(live, start),
  });
  return Disposable.from(
    panels,
    window.registerWebviewPanelSerializer(VIEW_TYPE, panels),
    registerDatasetCommand(registry, opening(REVIEW, {})),
    registerDatasetCommand(registry, opening('synlist.reviewDuplicates', { group: DUPLICATES.id })),
    registerDatasetCommand(registry, mapToList(registry, panels)),
    registerAbsorbing(registry, panels),
    commands.registerCommand(SHOW_CASE, (live: LiveSource, start: ReviewStart) => panels.open(live, start)),
    commands.registerCommand('synlist.normalizeColumn', (argument?: unknown) =>
      showingRefusals(() => normalizeColumn(registry, panels, argument)),
    ),
    commands.registerCommand('synlist.applyMapping', (argument?: unknown) =>
      showingRefusals(() => applyMapping(registry, argument)),
    ),
    commands.registerCommand('synlist.normalizeSelection', () =>
      showingRefusals(() => normalizeSelection(registry, panels)),
    ),
  );
}
