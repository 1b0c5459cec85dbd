import { joinPath } from '../../base/paths';
import { quote } from '../../base/wording';
import { UsageError } from '../../model/errors';
import type { Location } from '../../model/format';
import { absolutePath } from '../../node/disk-files';
import { nameIn, repositoryOf } from '../../node/git/run-git';
import { ATTRIBUTES_FILE, setUpGit } from '../../node/git/setup';
import { realPath } from '../../node/real-path';
import { findDatasets } from '../../node/search';
import { shownPath } from '../../node/shown-path';
import type { CliCommand } from '../command';
import { ExitCode } from '../exit-code';
import { harmless } from '../terminal';

export const gitSetup: CliCommand = {
  usage: 'git-setup [path...]',
  summary: "have Git merge the repository's datasets, or those named, by items",
  example: 'synlist git-setup',
  options: [],

  async run(terminal, named) {
    const paths = named.map((path) => absolutePath(path));
    const repository = await repositoryOf(paths[0] ?? absolutePath('.'));
    const datasets = new Map<string, Location>();
    for (const path of paths.length > 0 ? paths : [repository]) {
      if (nameIn(repository, path) === undefined)
        throw new UsageError(`${shownPath(path)} is outside the repository.`);
      for (const location of await findDatasets(path)) datasets.set(location.path, location);
    }
    if (![...datasets.values()].some(({ format }) => format.isEditable))
      throw new UsageError(
        'No synonym dataset that can be edited was found. Name one: synlist git-setup PATH.',
      );

    const program = [process.execPath, process.argv[1]!].map((file) => realPath(file));
    const setup = await setUpGit(repository, [...datasets.values()], program);
    const { attributes, settings, spared, overridden, nested } = setup;
    const section = (title: string, lines: readonly string[]): string[] =>
      lines.length > 0 ? [title, ...lines.map((line) => `  ${line}`)] : [];
    const report = [
      ...section(
        `Added to ${shownPath(joinPath(repository, ATTRIBUTES_FILE))}, for you to commit:`,
        attributes,
      ),
      ...section(
        "Set in this clone's Git configuration:",
        settings.map(([key, value]) => `${key} = ${value}`),
      ),
    ];
    if (report.length > 0) terminal.print(report.map(harmless));
    else if (overridden.length === 0) terminal.print(['Git is set up already. Nothing was changed.']);
    for (const [name, driver] of spared)
      terminal.note(`${name} keeps its merge attribute, ${quote(driver)}.`);
    for (const name of nested)
      terminal.note(`${name} belongs to a submodule or another repository. Run git-setup there too.`);
    for (const name of overridden) {
      terminal.note(
        `${name} is still merged by lines, since a .gitattributes nearer to it, or .git/info/attributes, overrides its merge attribute. Remove that line, and run git-setup again.`,
      );
    }
    return overridden.length > 0 ? ExitCode.errorsOrRefusal : undefined;
  },
};
