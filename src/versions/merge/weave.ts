/**
 * Drafts the merged text block by block, which carries over all that is written, whatever it means. Where both sides
 * have edited a record it takes one of the two, and leaves the items to be put right afterwards.
 */
import type { TextEdit } from '../../base/text-edit';
import { quote } from '../../base/wording';
import type { Block } from '../../model/block';
import { addsTo, areSameParticulars } from '../particulars';
import type { Conflict, Ledger, Matter } from './ledger';
import { mergeLines, mergeTokens, withoutLayout } from './merge-text';
import type { SideName } from './side';
import { type Piece, pieceOf, Splices } from './splices';
import { findTwins } from './twins';

const LINE_BREAK = /\r\n?|\n/;

/** Whose version of a block the draft gets, or else the text that it gets. */
type Choice = 'host' | 'guest' | Piece;

export class Weaver {
  /** In blocks that are no records, by the text of each side. */
  readonly conflicts = new Map<string, Conflict>();
  readonly eol: string;
  /** The guest has moved blocks that stay where the host has them. */
  readonly dropsOrder: boolean;
  private readonly twins: ReadonlyMap<number, number>;
  private readonly guestEol: string;

  /** `fitsIn`: the guest's text is in the host's layout. */
  constructor(
    private readonly ledger: Ledger,
    private readonly fitsIn: boolean,
  ) {
    const { host, guest } = ledger;
    const eolIn = (blocks: readonly Block[]): string | undefined =>
      LINE_BREAK.exec(blocks.find(({ text }) => LINE_BREAK.test(text))?.text ?? '')?.[0];
    this.eol = eolIn(host.version.blocks) ?? eolIn(guest.version.blocks) ?? '\n';
    this.guestEol = eolIn(guest.version.blocks) ?? this.eol;
    this.twins = findTwins(ledger);
    this.dropsOrder = host.isSorted && guest.isSorted;
  }

  /** The edits to the host's text. Each conflict is decided for the `favoured` side. */
  weave(favoured: SideName): TextEdit[] {
    const { host, guest } = this.ledger;
    const [bases, hosts, guests] = [host.base.blocks, host.version.blocks, guest.version.blocks];
    const winner = favoured === host.name ? 'host' : 'guest';
    const splices = new Splices(hosts);
    const pieceFor = (choice: Choice, hostAt: number, guestAt: number): Piece | undefined => {
      if (choice === 'host') return hostAt < 0 ? undefined : pieceOf(hosts, hostAt);
      return choice === 'guest' ? this.fromGuest(guestAt) : choice;
    };

    const met = new Uint8Array(hosts.length);
    const twinned = new Set(this.twins.values());
    let [next, isFirstHere] = [0, true];
    for (let guestAt = 0; guestAt < guests.length; guestAt++) {
      const baseAt = guest.placesInBase[guestAt]!;
      const hostAt = baseAt < 0 ? (this.twins.get(guestAt) ?? -1) : host.places[baseAt]!;
      const block = guests[guestAt]!;
      const choice = this.choose(bases[baseAt], hosts[hostAt], block, winner);
      if (hostAt >= 0) met[hostAt] = 1;
      if (hostAt >= 0 && (this.dropsOrder || !guest.moved.has(guestAt) || host.moved.has(hostAt))) {
        if (choice !== 'host') splices.replace(hostAt, pieceFor(choice, hostAt, guestAt));
        next = hostAt + 1;
        isFirstHere = true;
        continue;
      }
      const piece = pieceFor(choice, hostAt, guestAt);
      if (hostAt >= 0) splices.replace(hostAt, undefined);
      if (!piece) continue;
      // What the host has added in the same place comes first.
      const isHostsAddition = (at: number): boolean =>
        host.placesInBase[at] === -1 && !twinned.has(at) && hosts[at]!.list === block.list;
      if (isFirstHere && block.list !== undefined) while (isHostsAddition(next)) next++;
      isFirstHere = false;
      splices.insertBefore(next, piece);
    }
    hosts.forEach((block, at) => {
      if (!met[at] && this.choose(bases[host.placesInBase[at]!], block, undefined, winner) === 'guest')
        splices.replace(at, undefined);
    });
    return splices.toEdits(host.version.source.format, this.eol);
  }

  private fromGuest(at: number): Piece {
    const piece = pieceOf(this.ledger.guest.version.blocks, at);
    return this.eol === this.guestEol ? piece : { text: piece.text.replaceAll(this.guestEol, this.eol) };
  }

  /** A version in which the block is missing has `undefined`, and to choose that version is to leave the block out. */
  private choose(
    base: Block | undefined,
    host: Block | undefined,
    guest: Block | undefined,
    winner: 'host' | 'guest',
  ): Choice {
    if (guest?.text === host?.text) return 'host';
    const matter = this.ledger.matterOf((guest ?? host)!);
    if (matter?.conflict) return winner;
    if (guest?.text === base?.text) return 'host';
    const isRecord = (block: Block | undefined): boolean => !block || this.ledger.matterOf(block) === matter;
    if (matter?.particulars && [base, host].every(isRecord))
      return this.chooseRecord(base, host, guest, matter);
    return host?.text === base?.text ? 'guest' : (this.chooseText(base, host, guest) ?? winner);
  }

  private chooseRecord(
    base: Block | undefined,
    host: Block | undefined,
    guest: Block | undefined,
    matter: Matter,
  ): Choice {
    const [inBase, inHost, inGuest] = [base, host, guest].map(
      (block) => block && this.ledger.particularsOf(block),
    );
    if (!inBase && !inHost) {
      const isOnlyAnItem = inGuest!.marks.length + inGuest!.comments.length === 0;
      return this.fitsIn || matter.isVerbatim || !isOnlyAnItem ? 'guest' : 'host';
    }
    if (!inBase) return addsTo(inHost!, inGuest!) ? 'guest' : 'host';
    if (host?.text === base!.text) return 'guest';
    // A record that one side has removed stays for now if the other has written something into it.
    if (!inGuest) return addsTo(inBase, inHost!) ? 'host' : 'guest';
    if (!inHost) return addsTo(inBase, inGuest) ? 'guest' : 'host';

    if (!matter.isVerbatim && (areSameParticulars(inBase, inGuest) || areSameParticulars(inHost, inGuest)))
      return 'host';
    if (areSameParticulars(inBase, inHost)) return 'guest';
    const text = mergeTokens(base!.text, host!.text, guest!.text);
    if (text !== undefined) return { text };
    return matter.isVerbatim ? 'guest' : 'host';
  }

  /** `undefined` for a conflict. */
  private chooseText(
    base: Block | undefined,
    host: Block | undefined,
    guest: Block | undefined,
  ): Choice | undefined {
    const [inBase, inHost, inGuest] = [base, host, guest].map((block) => block && withoutLayout(block.text));
    if (inGuest === inBase && guest) return 'host';
    if (inHost === inBase || inHost === inGuest) return inHost === inGuest ? 'host' : 'guest';
    const text = base && host && guest && mergeLines(base.text, host.text, guest.text);
    if (text !== undefined) return { text };

    const subject = (base ?? host)!;
    const what = quote(this.ledger.host.version.keyOf(subject) ?? subject.text.trim());
    const reason =
      host && guest
        ? `The two sides differ on ${what}.`
        : `One side removes ${what}, and the other changes it.`;
    const conflict = { reason, isTechnical: true };
    for (const block of [host, guest]) if (block) this.conflicts.set(withoutLayout(block.text), conflict);
    return undefined;
  }
}
