// Installs the code-server that goes with the running Node, and a browser, ahead of the tests that need them.
import { ensureEditorInBrowser } from './editor/browser.mjs';

ensureEditorInBrowser();
