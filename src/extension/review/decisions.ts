import { baseName } from '../../base/paths';
import { count, quote } from '../../base/wording';
import type { Step } from '../../model/change';
import { CONFIG_FILE } from '../../model/config';
import { SynListError } from '../../model/errors';
import type { LiveSource } from '../../service/live/live-source';
import { Reversal } from '../../service/review/decide/reversal';
import type { Review } from '../../service/review/review';
import { Transaction } from '../commands/transaction';
import { scheduler } from '../host';

/** The time that it takes to read a case and press a key. */
const NEXT_DECISION_MILLISECONDS = 2500;

interface Made {
  readonly title: string;
  readonly firstId: string | undefined;
  readonly answered: readonly string[];
  readonly reversal: Reversal;
}

/** Carries out the decisions of one review, and takes them back. */
export class Decisions {
  private readonly made: Made[] = [];

  constructor(private readonly review: Review) {}

  get latest(): string | undefined {
    return this.made.at(-1)?.title;
  }

  /** `stamp` is that of the view in which the user chose. Resolves to the title of what was done, if anything was. */
  async make(live: LiveSource, key: string, stamp: number): Promise<string | undefined> {
    const { review } = this;
    const transaction = await Transaction.begin(live);
    const offer = await transaction.compute('Reviewing', review.offer(transaction.source));
    if (offer.stamp !== stamp)
      throw new SynListError(
        'What you chose was no longer in view, so nothing was done. Look, and choose again.',
      );
    const decision = offer.decisions?.get(key);
    const choice = offer.view?.choices.find((shown) => shown.key === key);
    if (!decision || !choice) return undefined;

    const { label } = review.queue.targets.get(decision.ids[0]!)!;
    const steps = await transaction.compute('Editing synonyms', decision.plan());
    const reversal = new Reversal(transaction.source, steps);
    await this.write(transaction, steps);
    const { ids, answers } = decision;
    const subject = ids.length > 1 ? count(ids.length, 'case') : quote(label);
    const title = `${choice.title} (${subject})`;
    review.decided(decision);
    this.made.push({ title, firstId: ids[0], answered: [...answers.keys()], reversal });
    void live
      .rest()
      .then(() =>
        scheduler.inSlices(reversal.settle(), () => scheduler.afterUrgentTasks().then(() => false)),
      );
    return title;
  }

  /** Resolves to the title of what was undone. */
  async undo(live: LiveSource): Promise<string> {
    const { review } = this;
    const transaction = await Transaction.begin(live);
    const made = this.made.at(-1);
    if (!made) throw new SynListError('There is no decision to undo.');
    if (!made.reversal.fits(transaction.source)) {
      this.made.length = 0;
      throw new SynListError(`${live.name} has been edited since that decision, so undo it in the editor.`);
    }
    await this.write(transaction, made.reversal.steps);
    this.made.pop();
    review.undone(made.firstId, made.answered);
    return made.title;
  }

  /** The next decision must not be planned on the configuration as it was, and a watcher would tell of it too late. */
  private async write(transaction: Transaction, steps: readonly Step[]): Promise<void> {
    transaction.live.postponeRest(NEXT_DECISION_MILLISECONDS);
    await transaction.write(steps);
    if (steps.some(({ path }) => baseName(path) === CONFIG_FILE)) transaction.live.reload();
  }
}
