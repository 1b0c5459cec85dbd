import { Option } from 'commander';
import type { CliCommand } from '../command';

export const lsp: CliCommand = {
  usage: 'lsp',
  summary: 'run the language server, for an editor other than VS Code',
  example: 'synlist lsp --stdio',
  options: [
    new Option('--stdio', 'talk over standard input and output, which is the only way'),
    // Some clients add it, and the protocol's library reads it for itself.
    new Option('--clientProcessId <id>').hideHelp(),
  ],

  async run() {
    const { serve } = await import('../lsp/server');
    serve(process.stdin, process.stdout);
    // The server ends the process when its client leaves.
    return new Promise(() => undefined);
  },
};
