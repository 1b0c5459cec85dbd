import { addTo } from '../../base/collections';
import { shortened } from '../language/labels';
import type { Case, Group } from './case';
import type { Navigation, QueueView } from './protocol';

/** More rows than fit on a screen, so that scrolling a little needs no new ones. */
const ROWS_SENT = 160;

/** Where the user is. It is enough to find the place again after a reload. */
export interface Bookmark {
  readonly group?: string;
  readonly id?: string;
  readonly filter?: string;
  readonly skipped?: readonly string[];
}

/** The cases by group, with the user's place among them. */
export class Queue {
  private all = new Map<string, Case>();
  /** A group stays once it has been seen, so that the list holds still and shows what is done. */
  private readonly groups = new Map<string, Group>();
  /** The ids that pass the filter, by group. */
  private shown = new Map<string, string[]>();
  private readonly selected = new Set<string>();
  private readonly skipped: Set<string>;
  private group: string | undefined;
  private id: string | undefined;
  /** A case to go to as soon as it is listed. */
  private awaited: string | undefined;
  private filter: string;
  private scrolledTo: number | undefined;

  constructor({ group, id, filter = '', skipped }: Bookmark = {}) {
    [this.group, this.awaited, this.filter, this.skipped] = [group, id, filter, new Set(skipped)];
  }

  get size(): number {
    return this.all.size;
  }

  get bookmark(): Bookmark {
    const { group, awaited, id, filter, skipped } = this;
    return { group, id: awaited ?? id, filter, skipped: [...skipped] };
  }

  /** The cases that a choice would decide, by their ids: the current one, and if that is selected, all that are. */
  get targets(): Map<string, Case> {
    const { selected, id } = this;
    if (id === undefined) return new Map();
    const ids = selected.has(id) ? this.ids.filter((one) => selected.has(one)) : [id];
    return new Map(ids.map((one) => [one, this.all.get(one)!]));
  }

  private get ids(): readonly string[] {
    return this.idsOf(this.group);
  }

  private get position(): number {
    return this.id === undefined ? -1 : this.ids.indexOf(this.id);
  }

  addGroup(group: Group): void {
    this.groups.set(group.id, group);
  }

  /** Takes in a new listing, and keeps the user's place in it. */
  replace(cases: Iterable<Case>): void {
    const all = new Map<string, Case>();
    const repeats = new Map<string, number>();
    for (const found of cases) {
      const { id, group } = found;
      if (all.has(id)) repeats.set(id, (repeats.get(id) ?? 0) + 1);
      all.set(all.has(id) ? `${id}\n${repeats.get(id)!}` : id, found);
      this.addGroup(group);
    }
    this.all = all;
    this.arrange();
  }

  /** Takes out cases that have been decided, ahead of the next listing. */
  remove(ids: readonly string[]): void {
    const [before, position, gone] = [this.ids, this.position, new Set(ids)];
    for (const id of ids) for (const held of [this.all, this.selected]) held.delete(id);
    const left = before.filter((id) => !gone.has(id));
    if (left.length > 0) this.shown.set(this.group!, left);
    else this.shown.delete(this.group!);
    this.awaited = undefined;
    if (this.id === undefined || gone.has(this.id))
      this.goOn(before.slice(position + 1), (id) => !gone.has(id));
  }

  /** Goes to a group or a case, now or when the next listing has it. */
  seek({ group, id }: Bookmark): void {
    this.filter = '';
    if (group !== undefined) this.open(group);
    this.awaited = id;
    this.selected.clear();
    this.arrange();
  }

  navigate(action: Navigation): void {
    this.awaited = undefined;
    this.scrolledTo = action.type === 'scroll' ? action.to : undefined;
    if (action.type === 'move') this.move(action.by, action.extend);
    else if (action.type === 'moveGroup') this.open(this.groupBeside(action.by) ?? this.group);
    else if (action.type === 'openGroup') this.open(action.id);
    else if (action.type === 'openCase') this.goTo(this.ids.indexOf(action.id), action.extend);
    else if (action.type === 'toggle') this.toggle(action.id ?? this.id);
    else if (action.type === 'selectAll') this.selectAll();
    else if (action.type === 'selectNone') this.selected.clear();
    else if (action.type === 'skip') this.skip();
    else if (action.type === 'filter') this.filterBy(action.text);
  }

  view(searching: ReadonlySet<string>): QueueView {
    const { ids, position } = this;
    const first = Math.max(Math.min(this.scrolledTo ?? position, ids.length) - ROWS_SENT / 2, 0);
    return {
      groups: this.inOrder()
        .filter(({ id }) => this.filter === '' || id === this.group || this.shown.has(id))
        .map(({ id, title, icon }) => ({
          id,
          title,
          icon,
          size: this.idsOf(id).length,
          isSearching: searching.has(id),
        })),
      group: this.group,
      rows: ids.slice(first, first + ROWS_SENT).map((id) => ({
        id,
        label: shortened(this.all.get(id)!.label),
        note: shortened(this.all.get(id)!.note),
        isSelected: this.selected.has(id),
        isSkipped: this.skipped.has(id),
      })),
      first,
      current: position < 0 ? undefined : position,
      selected: this.selected.size,
      filter: this.filter,
    };
  }

  private arrange(): void {
    const [before, position] = [this.ids, this.position];
    const words = this.filter.toLowerCase().split(/\s+/).filter(Boolean);
    const passes = (found: Case | undefined): found is Case =>
      found !== undefined &&
      words.every((word) => `${found.label} ${found.note}`.toLowerCase().includes(word));
    const isShownHere = (id: string): boolean =>
      this.all.get(id)?.group.id === this.group && passes(this.all.get(id));

    this.shown = new Map();
    for (const [id, found] of this.all) if (passes(found)) addTo(this.shown, found.group.id, id);
    for (const id of this.selected) if (!isShownHere(id)) this.selected.delete(id);

    const awaited = this.awaited === undefined ? undefined : this.all.get(this.awaited);
    if (passes(awaited)) [this.group, this.id, this.awaited] = [awaited.group.id, this.awaited, undefined];
    else if (this.group === undefined || !this.groups.has(this.group)) this.open(this.firstWithCases());
    else if (this.id === undefined || !isShownHere(this.id))
      this.goOn(before.slice(position + 1), isShownHere);
  }

  /** To the first of the cases that followed, or else of the group, that is still there and not skipped. */
  private goOn(following: readonly string[], isThere: (id: string) => boolean): void {
    const isOpen = (id: string): boolean => isThere(id) && !this.skipped.has(id);
    this.id = following.find(isOpen) ?? this.ids.find(isOpen);
    this.scrolledTo = undefined;
  }

  private open(group: string | undefined): void {
    if (group === this.group && this.id !== undefined) return;
    this.group = group;
    this.id = this.ids.find((id) => !this.skipped.has(id)) ?? this.ids[0];
    this.selected.clear();
  }

  /** A single step leads on into the next group, unless that would drop a selection. */
  private move(by: number, extend = false): void {
    const { ids, position } = this;
    const to = (position < 0 ? ids.length : position) + by;
    const leaves = Math.abs(by) === 1 && !extend && this.selected.size === 0 && (to < 0 || to >= ids.length);
    const next = leaves ? this.groupBeside(by) : undefined;
    if (next === undefined) {
      this.goTo(Math.min(Math.max(to, 0), ids.length - 1), extend);
      return;
    }
    this.open(next);
    if (by < 0) this.id = this.ids.at(-1);
  }

  private goTo(to: number, extend = false): void {
    const { ids, position } = this;
    if (to < 0) return;
    const from = position < 0 ? to : position;
    if (extend) for (const id of ids.slice(Math.min(from, to), Math.max(from, to) + 1)) this.selected.add(id);
    this.id = ids[to];
  }

  private toggle(id: string | undefined): void {
    if (id === undefined || !this.ids.includes(id)) return;
    if (!this.selected.delete(id)) this.selected.add(id);
    this.id = id;
  }

  private selectAll(): void {
    for (const id of this.ids) if (!this.skipped.has(id)) this.selected.add(id);
    if (this.id === undefined || !this.selected.has(this.id))
      this.id = this.ids.find((id) => this.selected.has(id)) ?? this.id;
  }

  private skip(): void {
    const { ids, position } = this;
    for (const id of this.targets.keys()) {
      this.skipped.add(id);
      this.selected.delete(id);
    }
    this.goOn(ids.slice(Math.max(position, 0)), () => true);
  }

  private filterBy(text: string): void {
    this.filter = text;
    this.arrange();
    if (text !== '' && this.ids.length === 0) this.open(this.firstWithCases() ?? this.group);
  }

  private groupBeside(direction: number): string | undefined {
    const ids = this.inOrder().map(({ id }) => id);
    if (direction < 0) ids.reverse();
    return ids.slice(ids.indexOf(this.group ?? '') + 1).find((id) => this.shown.has(id));
  }

  private firstWithCases(): string | undefined {
    return this.inOrder().find(({ id }) => this.shown.has(id))?.id;
  }

  private inOrder(): Group[] {
    return [...this.groups.values()].sort((a, b) => a.rank - b.rank || (a.id < b.id ? -1 : 1));
  }

  private idsOf(group: string | undefined): readonly string[] {
    return (group === undefined ? undefined : this.shown.get(group)) ?? [];
  }
}
