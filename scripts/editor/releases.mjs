// The releases of VS Code that the tests run on.
import { MissingToolError } from '../support/missing-tool.mjs';

/** Of the oldest release that `engines.vscode` allows. */
export const OLDEST_VSCODE = '1.100.3';

// Each release of code-server runs on one major version of Node. Release 4.N holds VS Code 1.N.
const codeServerByNode = { 20: '4.100.3', 22: '4.117.0', 24: '4.139.1' };
const nodeMajors = Object.keys(codeServerByNode);

export const OLDEST_NODE = Number(nodeMajors[0]);
export const CURRENT_NODE = Number(nodeMajors.at(-1));

/** The release of code-server that runs on this machine. */
export function codeServerVersion(platform = process.platform, nodeVersion = process.versions.node) {
  if (platform === 'win32') throw new MissingToolError('code-server needs Linux, macOS or WSL.');
  const version = codeServerByNode[parseInt(nodeVersion)];
  if (version) return version;
  const choices = new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(nodeMajors);
  throw new MissingToolError(`code-server needs Node ${choices}, and this is Node ${nodeVersion}.`);
}
