import { isAbsolute, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Location, Log, Result } from 'sarif';
import { version } from '../../../package.json';
import { RULE_NAMES } from '../../formats';
import type { Report, ReportedPlace, ReportedProblem } from './report';

/** Ten links for each of many thousand results would make a log too large to upload. */
const MOST_RESULTS_WITH_LINKS = 1000;

export function toSarif({ problems }: Report): Log {
  const driver = { name: 'synlist', version, rules: RULE_NAMES.map((id) => ({ id })) };
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [{ tool: { driver }, columnKind: 'utf16CodeUnits', results: problems.map(toResult) }],
  };
}

function toResult(problem: ReportedProblem, position: number): Result {
  return {
    ruleId: problem.rule,
    ruleIndex: RULE_NAMES.indexOf(problem.rule),
    level: problem.severity === 'info' ? 'note' : problem.severity,
    message: toMessage(problem),
    locations: [toLocation(problem)],
    relatedLocations: (position < MOST_RESULTS_WITH_LINKS ? problem.related() : []).map((place, id) => ({
      id,
      ...toLocation(place),
      message: toMessage(place),
    })),
  };
}

/** Viewers turn `[text](target)` in a message into a link, unless the brackets are escaped. */
function toMessage({ message }: ReportedPlace): Result['message'] {
  return { text: message.includes('](') ? message.replace(/[\\[\]]/g, '\\$&') : message };
}

function toLocation({ file, line, column, endLine, endColumn }: ReportedPlace): Location {
  const uri = isAbsolute(file) ? pathToFileURL(file).href : file.split(sep).map(encodeURIComponent).join('/');
  return {
    physicalLocation: {
      artifactLocation: { uri },
      region: { startLine: line, startColumn: column, endLine, endColumn },
    },
  };
}
