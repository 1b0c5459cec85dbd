/** Items are merged as sets of terms, which have no direction. This is what keeps each term on its side of a rule. */
import { type Direction, inputsOf, targetsOf } from '../../model/direction';
import { nameOf } from '../../model/item';
import type { Entry, FileRecord } from '../../model/record';
import { byVersion, inAnyVersion, OTHER, type Side, SIDES, type Versions } from '../sides';
import { type Cluster, type Lineage, recordsOf } from './clusters';

const [INPUT, TARGET] = [1, 2];

/** By term: `INPUT`, `TARGET`, or both, as in a two-way rule. */
type Roles = ReadonlyMap<string, number>;

/** Whether one side has given a rule another direction, and the other has built on the old one, or chosen a third. */
export function isTurnedAgainst(cluster: Cluster, lineage: Lineage, side: Side): boolean {
  if (!hasSides(cluster, lineage)) return false;
  // The side has chosen its target, even if that was the rule's name before.
  if (leadsToOldName(cluster, lineage, side))
    return lineage[side].some((entry) =>
      lineage[OTHER[side]].some(({ terms }) => terms.indexOf(nameOf(entry)) > 0),
    );
  const roles = byVersion((version) => rolesIn(cluster, recordsOf(lineage[version])));
  const [own, others] = [roles[side], roles[OTHER[side]]];
  if (!disagree(roles.base, own) || !disagree(own, others)) return false;
  const isRenamed = (entry: Entry): boolean => lineage.base.every((old) => nameOf(old) !== nameOf(entry));
  return (
    disagree(roles.base, others) ||
    [...others.keys()].some((term) => !roles.base.has(term)) ||
    lineage[OTHER[side]].some(isRenamed)
  );
}

/** A term that the merged records have on another side of a rule than either side of the merge has put it. */
export function firstTermMisplaced(cluster: Cluster, records: readonly FileRecord[]): string | undefined {
  if (!hasSides(cluster, cluster) || SIDES.some((side) => leadsToOldName(cluster, cluster, side)))
    return undefined;
  const { base, ours, theirs } = byVersion((version) => rolesIn(cluster, recordsOf(cluster[version])));
  for (const [term, role] of rolesIn(cluster, records)) {
    const [old, one, other] = [base.get(term) ?? 0, ours.get(term) ?? 0, theirs.get(term) ?? 0];
    if (role !== ((one & other) | ((one | other) & ~old))) return term;
  }
  return undefined;
}

/** Where every rule puts its name for its other terms, the rules are items, and a new name takes the synonyms along. */
function hasSides(cluster: Cluster, entries: Versions<readonly Entry[]>): boolean {
  const directions = directionsOf(cluster, inAnyVersion(entries));
  return directions.some(Boolean) && !directions.every(putsName);
}

/** One side has only had the name take the place of its synonyms, so a synonym that the other adds gives way to it too. */
function leadsToOldName(cluster: Cluster, entries: Versions<readonly Entry[]>, side: Side): boolean {
  return (
    !directionsOf(cluster, [...entries.base, ...entries[OTHER[side]]]).some(Boolean) &&
    directionsOf(cluster, entries[side]).every(putsName) &&
    entries[side].every((entry) => entries.base.some((old) => nameOf(old) === nameOf(entry)))
  );
}

function putsName(direction: Direction | undefined): boolean {
  return direction?.first === 'targets' && direction.count === 1 && !direction.keepsInputs;
}

function directionsOf({ header }: Cluster, entries: readonly Entry[]): (Direction | undefined)[] {
  return recordsOf(entries).map(({ direction = header.direction }) => direction);
}

function rolesIn({ header }: Cluster, records: readonly FileRecord[]): Roles {
  const roles = new Map<string, number>();
  for (const record of records) {
    for (const term of inputsOf(record, header)) roles.set(term, (roles.get(term) ?? 0) | INPUT);
    for (const term of targetsOf(record, header)) roles.set(term, (roles.get(term) ?? 0) | TARGET);
  }
  return roles;
}

function disagree(one: Roles, other: Roles): boolean {
  return [...one].some(([term, role]) => (other.get(term) ?? role) !== role);
}
