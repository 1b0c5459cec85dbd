import { commands, Disposable, type TextDocument, Uri, ViewColumn, window, workspace } from 'vscode';
import { ownersOf } from '../../model/catalog';
import type { Registry } from '../../service/live/registry';
import { showFile } from '../ui/reveal';

/** The walkthrough's buttons run these as `synlist.sample.NAME`, so that they act on the sample whatever is in front. */
const ON_THE_SAMPLE = ['fixAll', 'review', 'openGrid', 'lookUp'];
/** Two items of the sample have it, until the user has done the step "Mend a conflict". */
const SHARED_TERM = 'benzene';

/** The walkthrough's sample. It is an untitled copy, so that trying things out changes no file. */
export function registerSample(registry: Registry, extensionUri: Uri): Disposable {
  let sample: TextDocument | undefined;

  const show = async (): Promise<Uri> => {
    if (!sample || sample.isClosed) {
      const bytes = await workspace.fs.readFile(Uri.joinPath(extensionUri, 'examples', 'flowables.json'));
      sample = await workspace.openTextDocument({
        language: 'json',
        content: new TextDecoder().decode(bytes),
      });
    }
    // It opens beside the walkthrough that describes it.
    const { activeTab } = window.tabGroups.activeTabGroup;
    await showFile(sample.uri, { viewColumn: activeTab ? ViewColumn.Beside : ViewColumn.Active });
    return sample.uri;
  };

  return Disposable.from(
    commands.registerCommand('synlist.openSample', () => show().then(() => undefined)),
    ...ON_THE_SAMPLE.map((name) =>
      commands.registerCommand(`synlist.sample.${name}`, async () =>
        commands.executeCommand(`synlist.${name}`, await show()),
      ),
    ),
    // The step cannot wait for a command: VS Code does not learn of those that the light bulb runs.
    registry.onDidChange((live) => {
      const dataset =
        sample && !sample.isClosed && live.covers(sample.uri) ? live.current?.datasets[0] : undefined;
      if (dataset && ownersOf(dataset, SHARED_TERM).length === 1)
        void commands.executeCommand('setContext', 'synlist.sampleIsMended', true);
    }),
  );
}
