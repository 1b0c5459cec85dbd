// Installs the current Node and its code-server ahead of the tests that need them.
import { ensureCodeServer } from './editor/install-code-server.mjs';
import { environmentWithNode } from './editor/other-node.mjs';
import { CURRENT_NODE } from './editor/releases.mjs';
import { run } from './support/commands.mjs';

if (parseInt(process.versions.node) === CURRENT_NODE) ensureCodeServer();
else run('node', [process.argv[1]], { env: environmentWithNode(CURRENT_NODE) });
