import { quote } from '../../base/wording';
import { type Block, NO_FAULTS } from '../../model/block';
import type { Acceptance, Config, ListSettings } from '../../model/config';
import { Problem } from '../../model/problem';
import type { Dataset } from '../dataset/dataset';
import type { Source } from '../dataset/source';
import { pathsOf } from '../project/location';
import { acceptedPath, isFor } from './acceptances';
import { checkerOf } from './checker';
import { UNUSED_ACCEPTANCE } from './rule-names';

export interface UnusedAcceptance {
  /** At its place in the configuration. */
  readonly note: Problem;
  /** The dataset that it is for. Without one, any that the configuration applies to may yet use it. */
  readonly path?: string;
  /** Whether that dataset was among those checked. */
  readonly isChecked: boolean;
}

/** Gathers what the checks of several sources tell of the acceptances in their one configuration. */
export class AcceptanceUse {
  /** Those that are used, or may be, by their places: each source has parsed its own copy. */
  private readonly needed = new Set<number>();
  private readonly checkedPaths = new Set<string>();

  /** `config` is as its file has it, before any declaration is applied. */
  constructor(readonly config: Config) {}

  /** After a full check of the source. Only the `lists` count as checked. */
  note(source: Source, lists: readonly Dataset[] = source.datasets): void {
    const paths = pathsOf(source);
    for (const path of paths) this.checkedPaths.add(path);
    if (source.firstUnread())
      for (const [, { start, file }] of this.all())
        if (file === undefined || paths.includes(acceptedPath(this.config, file))) this.needed.add(start);
    for (const dataset of source.datasets) {
      const used = lists.includes(dataset) ? checkerOf(dataset).usedAcceptances : undefined;
      for (const [rule, acceptance] of acceptancesIn(dataset.config)) {
        // A rule that is turned off may be turned on again.
        const isUnknown = !used || dataset.config.rules.get(rule) === 'off';
        if (isUnknown ? isFor(dataset, acceptance) : used.has(acceptance)) this.needed.add(acceptance.start);
      }
    }
  }

  unused(): UnusedAcceptance[] {
    const { config } = this;
    const level = config.rules.get(UNUSED_ACCEPTANCE) ?? 'info';
    if (level === 'off' || !config.file || config.file.mistakes.length > 0) return [];
    const block = asBlock(config.file);
    return this.all()
      .filter(([, { start }]) => !this.needed.has(start))
      .sort(([, a], [, b]) => a.start - b.start)
      .map(([rule, { start, end, term, file }]) => {
        const path = file === undefined ? undefined : acceptedPath(config, file);
        const where = file === undefined ? '' : ` in ${quote(file)}`;
        const message = `${quote(term)} is accepted for ${rule}, but that matches no problem${where}. Remove this acceptance.`;
        const note = new Problem(block, { rule: UNUSED_ACCEPTANCE, start, end, term, message }, level);
        return { note, path, isChecked: path !== undefined && this.checkedPaths.has(path) };
      });
  }

  private all(): [rule: string, Acceptance][] {
    return [this.config, ...this.config.datasets.map(({ settings }) => settings)].flatMap(acceptancesIn);
  }
}

function acceptancesIn({ accept }: Partial<ListSettings>): [rule: string, Acceptance][] {
  return [...(accept ?? [])].flatMap(([rule, own]) => own.map((one): [string, Acceptance] => [rule, one]));
}

/** A problem stands in a block, and the configuration is not read in blocks. */
function asBlock({ path, text }: NonNullable<Config['file']>): Block {
  const file = { path, text, blocks: [] };
  return { file, start: 0, text, reach: text.length, next: undefined, faults: NO_FAULTS, list: undefined };
}
