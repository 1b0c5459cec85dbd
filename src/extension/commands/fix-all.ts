import { planFixAll } from '../../engine/edit/actions/fix-all';
import type { DatasetCommand } from './command';
import type { Transaction } from './transaction';

export const fixAllCommand: DatasetCommand = {
  id: 'synlist.fixAll',
  run: applySafeFixes,

  async ask({ transaction }) {
    if (await applySafeFixes(transaction)) await transaction.showResult('Applied all safe fixes.');
    else
      transaction.inform(
        'There is nothing to fix safely. Any problem that is left needs your choice: use its light bulb.',
      );
  },
};

async function applySafeFixes(transaction: Transaction): Promise<boolean> {
  return transaction.write(await transaction.compute('Fixing synonyms', planFixAll(transaction.source)));
}
