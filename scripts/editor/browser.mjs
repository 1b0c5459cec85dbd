import { createRequire } from 'node:module';
import { ensureCachedPackage } from './cache.mjs';
import { ensureCodeServer } from './install-code-server.mjs';
import { codeServerVersion } from './releases.mjs';
import { ensureChromium } from './system-packages.mjs';

const playwrightVersion = '1.66.1';

/** Installs what is missing, and returns a function that starts headless Chromium. */
export function ensureBrowser() {
  const executablePath = ensureChromium();
  const playwright = ensureCachedPackage('playwright-core', playwrightVersion);
  const { chromium } = createRequire(import.meta.url)(playwright);
  return () => chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
}

/** Installs code-server and a browser for it. What is quick to find missing comes first. */
export function ensureEditorInBrowser() {
  const version = codeServerVersion();
  ensureBrowser();
  ensureCodeServer();
  console.log(`In code-server ${version}, on Node ${process.versions.node}`);
}

/** A blank page with storage of its own, which is logged in to `server` and can reach nothing else. */
export async function openPage(browser, server, viewport = { width: 1400, height: 900 }) {
  const page = await browser.newPage({ viewport, colorScheme: 'dark' });
  // The workbench is slow to load on a busy machine.
  page.setDefaultNavigationTimeout(90_000);
  page.setDefaultTimeout(60_000);
  await page.route(
    (url) => url.origin !== server.address,
    (route) => route.abort(),
  );
  // code-server would spend seconds on compressing the workbench for each page.
  await page.setExtraHTTPHeaders({ 'Accept-Encoding': 'identity' });
  await page.request.post(`${server.address}/login`, {
    form: { password: server.password },
    maxRedirects: 0,
  });
  return page;
}
