/** The migrations of Brightway's `randonneur` package, as its version 0.7 reads them. */
import { addTo } from '../../base/collections';
import { baseName } from '../../base/paths';
import type { Flow } from '../../model/mapping';
import { hasOpenLcaDetails } from '../table/openlca';
import type { Link, MappingWriter, SourceLinks } from './writer';

const LABELS = ['name', 'context', 'unit', 'identifier'] as const;
type Labelled = Partial<Record<(typeof LABELS)[number], string | string[]>>;

const FIELDS = {
  'expression language': 'JSONPath',
  labels: Object.fromEntries(LABELS.map((label) => [label, `$.${label}`])),
};

export const randonneur: MappingWriter = {
  shape: 'randonneur',
  ending: '.json',
  program: 'randonneur',
  label: 'randonneur migration',
  description: 'a JSON file for Brightway',

  // Where two sources fit one exchange, randonneur fails, or takes either by chance.
  objectionsAmong(sources) {
    const byName = groupedByName(sources);
    return (links) => {
      const { source } = links[0]!;
      const isRival = (other: SourceLinks): boolean =>
        other !== links && fits(source, other[0]!.source) && outcomeOf(other) !== outcomeOf(links);
      return byName.get(source.name.toLowerCase())!.some(isRival)
        ? 'that randonneur would confuse with others of their name'
        : undefined;
    };
  },

  write(sources, path) {
    const splits = groupedByName(sources.filter(({ length }) => length > 1));
    // It splits after it has updated, and so would map such a target a second time.
    const leadsToSplit = ({ target }: Link): boolean => splits.has(target.name.toLowerCase());
    const update: object[] = [];
    const disaggregate: object[] = [];
    for (const links of sources) {
      const first = links[0]!;
      const source = labelled(first.source);
      const conditions = links.map(({ condition }) => condition);
      const isExact = conditions.every((condition) => condition === '=');
      const comment = isExact ? undefined : `Match condition: ${conditions.join(', ')}`;
      if (links.length > 1 || leadsToSplit(first)) {
        const targets = links.map(({ target, factor }) => ({ ...labelled(target), allocation: factor }));
        disaggregate.push({ source, targets, comment });
      } else
        update.push({ source, target: labelled(first.target), conversion_factor: first.factor, comment });
    }
    const datapackage = {
      name: baseName(path).replace(/\.json$/i, ''),
      description: 'A mapping between two lists of flows',
      contributors: [{ title: 'SynList', roles: ['wrangler'], path: '' }],
      created: new Date().toISOString().replace('Z', '+00:00'),
      version: '1.0.0',
      licenses: [],
      graph_context: ['edges'],
      mapping: { source: FIELDS, target: FIELDS },
      update: update.length > 0 ? update : undefined,
      disaggregate: disaggregate.length > 0 ? disaggregate : undefined,
    };
    const hasDetails = sources.flat().some(({ openLcaCells = [] }) => hasOpenLcaDetails(openLcaCells));
    return {
      text: `${JSON.stringify(datapackage, undefined, 2)}\n`,
      leftOut: hasDetails ? ['the locations, flow properties, ids of units and providers'] : [],
    };
  },
};

/** An exchange is matched by every field that is given, so an empty one is left out. */
function labelled({ name, context, unit, id }: Flow): Labelled {
  return {
    name,
    context: context === '' ? undefined : context.split('/').map((part) => part.trim()),
    unit: unit || undefined,
    identifier: id || undefined,
  };
}

function groupedByName(sources: readonly SourceLinks[]): Map<string, SourceLinks[]> {
  const groups = new Map<string, SourceLinks[]>();
  for (const links of sources) addTo(groups, links[0]!.source.name.toLowerCase(), links);
  return groups;
}

/** Whether randonneur, which ignores case, takes a flow for a source of the same name. */
function fits(source: Flow, flow: Flow): boolean {
  return (['id', 'context', 'unit'] as const).every(
    (field) => source[field] === '' || source[field].toLowerCase() === flow[field].toLowerCase(),
  );
}

/** It accepts a source twice only with one and the same target. */
function outcomeOf(links: SourceLinks): unknown {
  return links.length > 1 ? links : JSON.stringify([labelled(links[0]!.target), links[0]!.factor]);
}
