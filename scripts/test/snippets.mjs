/** The user's snippets in the editor tests. Once VS Code offers this one for an empty file, it has finished starting. */
export const SNIPPETS = { 'ready for tests': { scope: 'plaintext', isFileTemplate: true, body: 'ready' } };
