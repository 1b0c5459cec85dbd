import { baseName } from '../../base/paths';
import { NO_SURROUNDINGS } from '../../model/contents';
import { showInformation } from '../ui/notifications';
import { choose } from '../ui/prompts';
import { askForDestination } from './destination';
import { DATASET_TARGETS } from './targets';
import { showCopy, writeCopy } from './write-copy';

const KINDS = [
  {
    label: 'Synonym list',
    description: 'any vocabulary; case does not count',
    value: { kind: 'SynList', ignoreCase: true },
  },
  {
    label: 'Synonym list, case-sensitive',
    description: '"US" is not "us"',
    value: { kind: 'SynList', ignoreCase: false },
  },
  {
    label: 'Flowables',
    description: 'substances, with CAS numbers',
    value: { kind: 'Flowables', ignoreCase: false },
  },
  {
    label: 'Compartments',
    description: 'a tree of places',
    value: { kind: 'Compartments', ignoreCase: false },
  },
];

export async function newDataset(): Promise<void> {
  const header = await choose('New Dataset: its kind', KINDS);
  const { ending } = await choose('New Dataset: its format', DATASET_TARGETS);
  const to = await askForDestination('New Dataset', undefined, ending);
  await writeCopy({ ...NO_SURROUNDINGS, ...header, items: [] }, to, {});
  await showCopy(to);
  showInformation(`${baseName(to.path)} is empty. "SynList: New Item…" makes its first item.`);
}
