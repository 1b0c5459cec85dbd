import { finish } from '../../src/base/work';
import { problemsOf } from '../../src/engine/check/problems';
import { plainText } from '../../src/model/files';
import { versionOpener } from '../../src/engine/project/open';
import { mergeFile } from '../../src/versions/merge';

const CONFLICT =
  /^<{7,} (.*)(?:\r\n?|\n)([^]*?)(?:^\|{7,} [^]*?)?^={7,}(?:\r\n?|\n)([^]*?)^>{7,} .*(?:\r\n?|\n)/gm;

/** The text with each pair of markers decided: for ours where `isOurs` holds of its number and its label. */
export function choosing(text, isOurs) {
  let number = 0;
  return text.replace(CONFLICT, (_, label, ours, theirs) => (isOurs(number++, label) ? ours : theirs));
}

/** Reads and merges versions of one of a fixture's files. */
export async function versionsOf({ files, location, source }, path = location.path, markers) {
  const open = await versionOpener(files, location, path, { config: source.config });
  return {
    read(text) {
      const version = finish(open(plainText(text)));
      const entries = version.datasets.flatMap((dataset) => [...dataset.refs()]);
      const errors = finish(problemsOf(version)).filter(({ severity }) => severity === 'error');
      return {
        entries,
        items: entries.map(({ terms }) => terms),
        errors,
        unread: version.firstUnread()?.message,
      };
    },
    merge(...texts) {
      const [base, ours, theirs, byLines] = texts.map(plainText);
      const result = finish(mergeFile({ path, open, base, ours, theirs, byLines, markers }));
      return { ...result, text: result.content?.text };
    },
  };
}
