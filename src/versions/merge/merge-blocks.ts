/**
 * Merges the text block by block, which carries over all that is written, whatever it means: comments, other keys, a row's
 * own cells. Where both sides have edited a record's terms it takes one of the two, and leaves the rest to `ItemWriter`.
 */
import type { TextEdit } from '../../base/text-edit';
import { quote } from '../../base/wording';
import { areSameAttributes, hasSameTerms } from '../../matching/pairing/pair-items';
import type { Block } from '../../model/block';
import { nameOf } from '../../model/item';
import type { FileRecord } from '../../model/record';
import { addsTo, areSameExtras } from '../record-extras';
import type { VersionName } from '../sides';
import { findCommonAdditions } from './common-additions';
import { LINE, mergeTexts, TOKEN, withoutLayout } from './merge-text';
import { mergeValues } from './merge-values';
import type { ClusterMerge, MergePlan } from './plan';
import { type BlockText, blockTextAt, Splices } from './splices';

const LINE_BREAK = /\r\n?|\n/;

/** Whose version of a block the result gets, or else the text that it gets. `undefined` is no block. */
type BlockChoice = 'target' | 'incoming' | BlockText | undefined;

/** The versions of one block. It is missing from a version that has removed it, or has not added it. */
interface BlockVersions<Of = Block> {
  readonly base: Of | undefined;
  readonly target: Of | undefined;
  readonly incoming: Of | undefined;
}

export class BlockMerger {
  /** The reasons for conflicts in blocks that are no records, by the text of each side. */
  readonly conflicts = new Map<string, string>();
  readonly eol: string;
  private readonly commonAdditions: ReadonlyMap<number, number>;
  private readonly incomingEol: string;

  constructor(private readonly plan: MergePlan) {
    const { target, incoming } = plan;
    const eolIn = (blocks: readonly Block[]): string | undefined =>
      LINE_BREAK.exec(blocks.find(({ text }) => LINE_BREAK.test(text))?.text ?? '')?.[0];
    this.eol = eolIn(target.version.blocks) ?? eolIn(incoming.version.blocks) ?? '\n';
    this.incomingEol = eolIn(incoming.version.blocks) ?? this.eol;
    this.commonAdditions = findCommonAdditions(plan);
  }

  /** The edits to the target's text. Each conflict is resolved for the `chosen` version. */
  editsFor(chosen: VersionName): TextEdit[] {
    const { target, incoming } = this.plan;
    const baseBlocks = target.base.blocks;
    const targetBlocks = target.version.blocks;
    const incomingBlocks = incoming.version.blocks;
    const splices = new Splices(targetBlocks);
    const textFor = (choice: BlockChoice, targetAt: number, incomingAt: number): BlockText | undefined => {
      if (choice === 'target') return targetAt < 0 ? undefined : blockTextAt(targetBlocks, targetAt);
      return choice === 'incoming' ? this.fromIncoming(incomingAt) : choice;
    };

    const met = new Uint8Array(targetBlocks.length);
    const addedByBoth = new Set(this.commonAdditions.values());
    let [next, isFirstHere] = [0, true];
    for (let incomingAt = 0; incomingAt < incomingBlocks.length; incomingAt++) {
      const baseAt = incoming.placesInBase[incomingAt]!;
      const targetAt = baseAt < 0 ? (this.commonAdditions.get(incomingAt) ?? -1) : target.places[baseAt]!;
      const block = incomingBlocks[incomingAt]!;
      const choice = this.choose(
        { base: baseBlocks[baseAt], target: targetBlocks[targetAt], incoming: block },
        chosen,
      );
      if (targetAt >= 0) met[targetAt] = 1;
      const staysInPlace =
        this.plan.dropsOrder || !incoming.moved.has(incomingAt) || target.moved.has(targetAt);
      if (targetAt >= 0 && staysInPlace) {
        if (choice !== 'target') splices.replace(targetAt, textFor(choice, targetAt, incomingAt));
        next = targetAt + 1;
        isFirstHere = true;
        continue;
      }
      const text = textFor(choice, targetAt, incomingAt);
      if (targetAt >= 0) splices.replace(targetAt, undefined);
      if (!text) continue;
      // What the target has added in the same place comes first.
      const isTargetsAddition = (at: number): boolean =>
        target.placesInBase[at] === -1 && !addedByBoth.has(at) && targetBlocks[at]!.list === block.list;
      if (isFirstHere && block.list !== undefined) while (isTargetsAddition(next)) next++;
      isFirstHere = false;
      splices.insertBefore(next, text);
    }
    targetBlocks.forEach((block, at) => {
      if (met[at]) return;
      const choice = this.choose(
        { base: baseBlocks[target.placesInBase[at]!], target: block, incoming: undefined },
        chosen,
      );
      if (choice !== 'target') splices.replace(at, choice === 'incoming' ? undefined : choice);
    });
    return splices.toEdits(target.version.source.format, this.eol);
  }

  private fromIncoming(at: number): BlockText {
    const block = blockTextAt(this.plan.incoming.version.blocks, at);
    return this.eol === this.incomingEol
      ? block
      : { text: block.text.replaceAll(this.incomingEol, this.eol) };
  }

  private choose(versions: BlockVersions, chosen: VersionName): BlockChoice {
    const { base, target, incoming } = versions;
    const { plan } = this;
    if (incoming?.text === target?.text) return 'target';
    const block = (incoming ?? target)!;
    const ofChosen =
      chosen === 'base' ? base && { text: base.text } : chosen === plan.target.name ? 'target' : 'incoming';
    const merge = plan.mergeOf(block);
    const isDisputed = merge
      ? merge.takesRecordsOf(chosen) ||
        merge.isDisputed(block as FileRecord, base !== undefined && !(target && incoming))
      : plan.conflictOf(block) !== undefined;
    if (isDisputed) return ofChosen;
    if (incoming?.text === base?.text) return 'target';
    if (merge?.extras && [base, target].every((one) => !one || plan.mergeOf(one) === merge))
      return this.chooseRecord(versions as BlockVersions<FileRecord>, merge, chosen);
    return target?.text === base?.text ? 'incoming' : (this.chooseText(versions) ?? ofChosen);
  }

  private chooseRecord(
    versions: BlockVersions<FileRecord>,
    merge: ClusterMerge,
    chosen: VersionName,
  ): BlockChoice {
    const { base, target, incoming } = versions;
    const [inBase, inTarget, inIncoming] = [base, target, incoming].map(
      (one) => one && this.plan.extrasOf(one),
    );
    const copies = merge.strategy === 'copy';
    if (!inBase && !inTarget) {
      const isOnlyAnItem = inIncoming!.marks.length + inIncoming!.comments.length === 0;
      return this.plan.hasSameLayout || copies || !isOnlyAnItem ? 'incoming' : 'target';
    }
    if (!inBase)
      return this.withValues(addsTo(inTarget!, inIncoming!) ? 'incoming' : 'target', versions, chosen);
    if (target?.text === base!.text) return 'incoming';
    // A record that one side has removed stays for now if the other has written something into it.
    if (!inIncoming) return addsTo(inBase, inTarget!) ? 'target' : 'incoming';
    if (!inTarget) return addsTo(inBase, inIncoming) ? 'incoming' : 'target';

    const mergeText = (): BlockChoice => {
      const text = mergeTexts(TOKEN, base!.text, target!.text, incoming!.text);
      return text === undefined ? undefined : { text };
    };
    if (copies) return areSameExtras(inBase, inTarget) ? 'incoming' : (mergeText() ?? 'incoming');
    if (areSameExtras(inBase, inIncoming) || areSameExtras(inTarget, inIncoming)) {
      const isNameDisputed =
        merge.conflict !== undefined && new Set([base!, target!, incoming!].map(nameOf)).size === 3;
      const takesName = isNameDisputed && chosen === this.plan.incoming.name;
      if (takesName && this.plan.hasSameLayout && areSameExtras(inTarget, inIncoming))
        return this.withValues('incoming', versions, chosen);
      // Where the sides have edited different parts of the record, each part is kept as it was written.
      const areApart =
        this.plan.hasSameLayout &&
        hasSameTerms(base!, target!) &&
        areSameAttributes(base!.attributes, incoming!.attributes);
      return (areApart ? mergeText() : undefined) ?? this.withValues('target', versions, chosen);
    }
    if (areSameExtras(inBase, inTarget)) return this.withValues('incoming', versions, chosen);
    return (merge.rows ? undefined : mergeText()) ?? this.withValues('target', versions, chosen);
  }

  /** One side's record, with the values that the other side has changed in its own. */
  private withValues(
    side: 'target' | 'incoming',
    versions: BlockVersions<FileRecord>,
    chosen: VersionName,
  ): BlockChoice {
    const other = side === 'target' ? 'incoming' : 'target';
    const into = versions[side]!;
    const text = mergeValues(
      this.plan,
      { base: versions.base, into, from: versions[other]! },
      this.plan[other].name === chosen,
    );
    if (text === into.text) return side;
    return { text: side === 'target' ? text : text.replaceAll(this.incomingEol, this.eol) };
  }

  /** `undefined` for a conflict. */
  private chooseText({ base, target, incoming }: BlockVersions): BlockChoice {
    const [inBase, inTarget, inIncoming] = [base, target, incoming].map(
      (block) => block && withoutLayout(block.text),
    );
    if ((inIncoming === inBase && incoming) || inTarget === inIncoming) return 'target';
    if (inTarget === inBase) return 'incoming';
    const text = base && target && incoming && mergeTexts(LINE, base.text, target.text, incoming.text);
    if (text !== undefined) return { text };

    const subject = (base ?? target)!;
    const what = quote(this.plan.target.version.keyOf(subject) ?? subject.text.trim());
    const reason =
      target && incoming
        ? `The two sides differ on ${what}.`
        : `One side removes ${what}, and the other changes it.`;
    for (const block of [base, target, incoming])
      if (block) this.conflicts.set(withoutLayout(block.text), reason);
    return undefined;
  }
}
