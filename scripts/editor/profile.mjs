import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '../support/temporary-folder.mjs';

const defaultSettings = {
  // Unlike the desktop, VS Code in a browser saves by itself after a delay.
  'files.autoSave': 'off',
  'workbench.colorTheme': 'Default Dark Modern',
  'window.autoDetectColorScheme': true,
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'chat.commandCenter.enabled': false,
  'chat.disableAIFeatures': true,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'editor.minimap.enabled': false,
  // Without a graphics card, whatever moves costs processor time.
  'workbench.reduceMotion': 'on',
  'editor.cursorBlinking': 'solid',
  'extensions.ignoreRecommendations': true,
  'workbench.localHistory.enabled': false,
  'git.enabled': false,
  'remote.autoForwardPorts': false,
  'security.workspace.trust.startupPrompt': 'never',
  'telemetry.telemetryLevel': 'off',
};

/** A throwaway VS Code profile, so that runs share nothing with each other or with the user's editor. */
export function createProfile(keybindings = [], extensions = temporaryFolder('extensions')) {
  const folder = temporaryFolder('profile');
  mkdirSync(join(folder, 'User'));
  const useSettings = (settings) =>
    writeFileSync(join(folder, 'User/settings.json'), JSON.stringify({ ...defaultSettings, ...settings }));
  useSettings({});
  writeFileSync(join(folder, 'User/keybindings.json'), JSON.stringify(keybindings));
  const useSnippets = (snippets) => {
    mkdirSync(join(folder, 'User/snippets'), { recursive: true });
    writeFileSync(join(folder, 'User/snippets/all.code-snippets'), JSON.stringify(snippets));
  };
  return {
    folder,
    useSettings,
    useSnippets,
    args: ['--user-data-dir', folder, '--extensions-dir', extensions],
  };
}
