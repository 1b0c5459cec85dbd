import { Uri, type Webview } from 'vscode';

/** Shows one of our bundles, which draws the page. No user's text is in the markup: that arrives as messages. */
export function showBundle(webview: Webview, extensionUri: Uri, bundle: string, title: string): void {
  const folder = Uri.joinPath(extensionUri, 'dist');
  const asset = (ending: string): string =>
    webview.asWebviewUri(Uri.joinPath(folder, `${bundle}.${ending}`)).toString();
  const nonce = crypto.randomUUID();
  webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [folder] };
  webview.html = pageOf({
    title,
    // The grid's icons are images within its styles.
    allowed: `script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'; img-src data:`,
    head: `<link rel="stylesheet" nonce="${nonce}" href="${asset('css')}">`,
    body: `<script nonce="${nonce}" src="${asset('js')}"></script>`,
  });
}

export interface Notice {
  /** It and the titles are markup, so they must be our own words. */
  readonly text: string;
  readonly links: readonly { readonly title: string; readonly command: string }[];
}

/** Shows a few words and some commands, with no script. */
export function showNotice(webview: Webview, { text, links }: Notice, title: string): void {
  const anchors = links.map((link) => `<p><a href="command:${link.command}">${link.title}</a></p>`);
  webview.options = { enableCommandUris: links.map(({ command }) => command), localResourceRoots: [] };
  webview.html = pageOf({ title, body: `<main><p>${text}</p>${anchors.join('')}</main>` });
}

function pageOf(parts: { title: string; body: string; head?: string; allowed?: string }): string {
  const { title, body, head = '', allowed = '' } = parts;
  return `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; base-uri 'none'; form-action 'none'; ${allowed}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${title}</title>
    ${head}
  </head>
  <body>${body}</body>
</html>`;
}
