import { MarkdownString, ThemeIcon, TreeItemCollapsibleState } from 'vscode';
import { count } from '../../base/wording';
import { checkerOf } from '../../engine/check/checker';
import { isOld } from '../../engine/check/current-problems';
import { tallyOf, worstOf } from '../../engine/check/tally';
import type { Dataset } from '../../engine/dataset/dataset';
import { canonicalCas } from '../../model/cas';
import type { Problem } from '../../model/problem';
import type { Entry } from '../../model/record';
import { oneWayRulesOf } from '../../model/rule-text';
import type { Hierarchy } from '../../service/language/hierarchy';
import { itemCard } from '../../service/language/item-card';
import { labelOf, previewOf, shortened, synonymsOf } from '../../service/language/labels';
import { divide, entriesOf, indexOf, type Section } from '../../service/language/sections';
import type { Pointer } from '../../service/live/pointer';
import { scheduler } from '../host';
import { inert } from '../ui/inert-text';
import { reveal } from '../ui/reveal';
import { MOST_CHILDREN, type ViewRow, severityIcon } from './row';

const { Collapsed, None } = TreeItemCollapsibleState;
/** The keyboard stays in the view, so that the user can go on through the list. */
const STAY_IN_VIEW = { preserveFocus: true };

/** What the rows of one dataset share. */
export interface Listing {
  readonly pointer: Pointer;
  readonly dataset: Dataset;
  readonly hierarchy: Hierarchy;
}

/** The entries in their order if they are few, and otherwise as an alphabetical index. */
export async function itemRows(
  listing: Listing,
  parentId: string,
  entries: readonly Entry[],
): Promise<ViewRow[]> {
  if (entries.length <= MOST_CHILDREN) return plainRows(listing, parentId, entries);
  return rowsOfSection(listing, parentId, await scheduler.inSlices(indexOf(entries)));
}

async function rowsOfSection(listing: Listing, parentId: string, section: Section): Promise<ViewRow[]> {
  if (section.filed.length <= MOST_CHILDREN) return plainRows(listing, parentId, entriesOf(section));
  return (await scheduler.inSlices(divide(section, MOST_CHILDREN))).map((part) => {
    const id = `${parentId}\nsection ${part.label}`;
    return {
      id,
      pointer: listing.pointer,
      look: () => ({
        label: inert(part.label),
        description: count(part.filed.length, 'item'),
        iconPath: new ThemeIcon('list-flat'),
        collapsibleState: Collapsed,
      }),
      children: () => rowsOfSection(listing, id, part),
    };
  });
}

function plainRows(listing: Listing, parentId: string, entries: readonly Entry[]): ViewRow[] {
  const namesakes = new Map<string, number>();
  return entries.map((entry) => {
    const label = labelOf(entry);
    namesakes.set(label, (namesakes.get(label) ?? 0) + 1);
    return itemRow(listing, `${parentId}\nitem ${String(namesakes.get(label))} ${label}`, entry);
  });
}

function itemRow(listing: Listing, id: string, entry: Entry): ViewRow {
  const { dataset, hierarchy } = listing;
  const pointer = { ...listing.pointer, entry };
  const below = hierarchy.children.get(entry) ?? [];
  const preview = previewOf(entry, dataset.info);
  const icon = dataset.family === 'compartments' ? 'type-hierarchy-sub' : 'symbol-constant';
  return {
    id,
    pointer,
    look() {
      const severity = worstOf(tallyOf(shownProblemsOf(dataset, entry)));
      return {
        label: inert(labelOf(entry)),
        description: inert(preview),
        iconPath: severity ? severityIcon(severity) : new ThemeIcon(icon),
        contextValue: dataset.family === 'flowables' ? 'item flowables' : 'item',
        collapsibleState: below.length > 0 || preview !== '' ? Collapsed : None,
      };
    },
    tooltip: () => new MarkdownString(itemCard(dataset, entry)),
    open: () => reveal(pointer, STAY_IN_VIEW),
    children: async () => [...(await itemRows(listing, id, below)), ...termRows(dataset, id, pointer)],
  };
}

function shownProblemsOf(dataset: Dataset, entry: Entry): Problem[] {
  return checkerOf(dataset)
    .problemsOf(entry)
    .filter((problem) => !isOld(dataset.source, problem));
}

function termRows(dataset: Dataset, parentId: string, item: Pointer & { entry: Entry }): ViewRow[] {
  const { entry } = item;
  const synonyms = synonymsOf(entry);
  const problems = shownProblemsOf(dataset, entry);
  const rules = oneWayRulesOf(entry, dataset.info);
  const sideOf = (term: string): string | undefined => {
    const isInput = rules.some(({ inputs }) => inputs.includes(term));
    const isTarget = rules.some(({ targets }) => targets.includes(term));
    return [isInput && 'input', isTarget && 'target'].filter(Boolean).join(' and ') || undefined;
  };
  const rows = synonyms.slice(0, MOST_CHILDREN).map((synonym): ViewRow => {
    const term = entry.terms.find((written) => written.trim() === synonym)!;
    const pointer = { ...item, term };
    const isCas = dataset.family === 'flowables' && canonicalCas(term) !== undefined;
    return {
      id: `${parentId}\nterm ${synonym}`,
      pointer,
      look() {
        const severity = worstOf(tallyOf(problems.filter((problem) => problem.term?.trim() === synonym)));
        return {
          label: inert(shortened(synonym)),
          description: isCas ? 'CAS number' : sideOf(synonym),
          iconPath: severity
            ? severityIcon(severity)
            : new ThemeIcon(isCas ? 'symbol-number' : 'symbol-string'),
          contextValue: 'term',
        };
      },
      open: () => reveal(pointer, STAY_IN_VIEW),
    };
  });
  if (synonyms.length > rows.length) {
    rows.push({
      id: `${parentId}\nmore`,
      pointer: item,
      look: () => ({ label: `… ${count(synonyms.length - MOST_CHILDREN, 'more term')}` }),
      open: () => reveal({ ...item, term: synonyms[MOST_CHILDREN] }, STAY_IN_VIEW),
    });
  }
  return rows;
}
