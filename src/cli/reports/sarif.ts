import { pathToFileURL } from 'node:url';
import type {
  ArtifactLocation,
  Location as SarifLocation,
  Log,
  Message,
  ReportingDescriptor,
  Result,
} from 'sarif';
import { version } from '../../../package.json';
import { ensure } from '../../base/collections';
import { foldersUpFrom, parentPath, pathWithin } from '../../base/paths';
import { RULE_NAMES } from '../../engine/check/rule-names';
import type { CheckReport, ReportedPlace, ReportedProblem } from '../../library/calls/check-report';
import { absolutePath } from '../../node/disk-files';
import { isWorkingTree } from '../../node/git/run-git';
import { realPath } from '../../node/real-path';
import { readRuleManual, type RuleHelp } from './rule-manual';

/** GitHub refuses a log with more. */
export const MOST_SARIF_RESULTS = 25_000;
/** Ten links for each of many thousand results would make a log too large to upload. */
const MOST_RESULTS_WITH_LINKS = 1000;

/** The number of problems that are beyond a limit. Hints are counted apart. */
export function omittedFromSarif(report: CheckReport): number {
  return report.omittedCount - report.omittedHints + Math.max(report.listed().length - MOST_SARIF_RESULTS, 0);
}

export function toSarif(report: CheckReport): Log {
  const manual = readRuleManual();
  const rules = RULE_NAMES.map((name) => toRule(name, manual.get(name)));
  const uris = new RepositoryUris();
  const results = report
    .listed()
    .slice(0, MOST_SARIF_RESULTS)
    .map((problem, position) => toResult(problem, position < MOST_RESULTS_WITH_LINKS, uris));
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'synlist', version, rules } },
        columnKind: 'utf16CodeUnits',
        results,
        properties: {
          omitted: omittedFromSarif(report),
          hints: report.hintCount || undefined,
          old: report.old,
        },
      },
    ],
  };
}

function toRule(id: string, help: RuleHelp | undefined): ReportingDescriptor {
  if (!help) return { id };
  return {
    id,
    shortDescription: toMessage(help.summary),
    fullDescription: toMessage(help.description),
    help: { ...toMessage(help.text), markdown: doubleBraces(help.markdown) },
  };
}

function toResult(problem: ReportedProblem, hasLinks: boolean, uris: RepositoryUris): Result {
  return {
    ruleId: problem.rule,
    ruleIndex: RULE_NAMES.indexOf(problem.rule),
    level: problem.severity === 'info' ? 'note' : problem.severity,
    message: toMessage(problem.message),
    locations: [toLocation(problem, uris)],
    relatedLocations: (hasLinks ? problem.related() : []).map((place, id) => ({
      id,
      ...toLocation(place, uris),
      message: toMessage(place.message),
    })),
  };
}

/** Viewers turn `[text](target)` in a message into a link, unless the brackets are escaped. */
function toMessage(text: string): Message & { text: string } {
  return { text: doubleBraces(text.includes('](') ? text.replace(/[\\[\]]/g, '\\$&') : text) };
}

/** A single brace begins or ends a placeholder, and chemical names have braces. */
function doubleBraces(text: string): string {
  return text.replace(/[{}]/g, '$&$&');
}

function toLocation(
  { file, line, column, endLine, endColumn }: ReportedPlace,
  uris: RepositoryUris,
): SarifLocation {
  return {
    physicalLocation: {
      artifactLocation: uris.locationOf(file),
      region: { startLine: line, startColumn: column, endLine, endColumn },
    },
  };
}

/** Names files as code scanning does: from the root of the repository, wherever in it the command runs. */
class RepositoryUris {
  private readonly workingFolder = realPath('.');
  private readonly workingRepository = repositoryOf(this.workingFolder);
  private readonly locations = new Map<string, ArtifactLocation>();

  locationOf(file: string): ArtifactLocation {
    return ensure(this.locations, file, () => this.locate(absolutePath(file)));
  }

  private locate(path: string): ArtifactLocation {
    // A repository holds a link as a line of text, so a problem can be shown only in the link's target.
    const real = realPath(path);
    const below = (root: string | undefined, file = real): string | undefined =>
      root && pathWithin(root, file);
    // The working repository comes first, since the file's own may be a submodule of it.
    const relative =
      below(this.workingRepository) ??
      below(this.workingRepository, path) ??
      below(repositoryOf(parentPath(real))) ??
      below(this.workingFolder);
    return relative === undefined
      ? { uri: pathToFileURL(real).href }
      : { uri: relative.split('/').map(encodeURIComponent).join('/'), uriBaseId: '%SRCROOT%' };
  }
}

function repositoryOf(folder: string): string | undefined {
  return [...foldersUpFrom(folder)].find(isWorkingTree);
}
