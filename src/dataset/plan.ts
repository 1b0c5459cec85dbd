import { LineIndex } from '../formats/line-index';
import { shifted } from '../formats/text-edit';
import type { Work } from '../formats/work';
import type { Dataset } from './dataset';
import { RefusedWriteError, type Step } from './files';
import { refuseToBreakLinks } from './identity';
import type { BlockFault } from './problem';
import type { EntryChange, Source } from './sources/source';

/** An edit would touch text that could not be read, and so might drop part of it. */
export class FaultyFileError extends RefusedWriteError {
  override name = 'FaultyFileError';

  constructor({ block, fault }: BlockFault) {
    const { line } = new LineIndex(block.file.text).positionAt(block.start + fault.start);
    super(block.file.path, `mend line ${String(line + 1)} first. ${fault.message}`);
  }
}

/** The writes that make the changes. Refuses to touch a file that has lost its structure, or a misshapen entry. */
export function* planChanges(dataset: Dataset, changes: readonly EntryChange[]): Work<Step[]> {
  if (changes.length === 0) return [];
  const obstacle = obstacleTo(dataset, changes);
  if (obstacle) throw new FaultyFileError(obstacle);
  const steps = yield* dataset.source.write(dataset, changes);
  refuseToBreakLinks(dataset.source, steps);
  return steps;
}

export function obstacleTo({ source }: Dataset, changes: readonly EntryChange[]): BlockFault | undefined {
  const faults = [...source.faults()];
  if (faults.length === 0) return undefined;
  const entries = new Set(changes.flatMap((change) => (change.type === 'create' ? [] : [change.ref])));
  const paths = new Set([source.path, ...Array.from(entries, ({ file }) => file.path)]);
  let obstacle: BlockFault | undefined;
  for (const found of faults) {
    if (paths.has(found.block.file.path) && found.fault.freezesFile) return found;
    const isInTheWay = source.spoilsFile(found)
      ? paths.has(found.block.file.path)
      : (entries as Set<unknown>).has(found.block);
    if (isInTheWay && !found.fault.isReadWhole) obstacle ??= found;
  }
  return obstacle;
}

/** The write that makes a fault's evident correction, if it has one and its file may be written. */
export function planRepair(source: Source, { block, fault }: BlockFault): Step[] | undefined {
  if (!fault.repair) return undefined;
  for (const other of source.faults())
    if (other.block.file === block.file && other.fault.freezesFile) return undefined;
  return [{ type: 'edit', path: block.file.path, edits: [shifted(fault.repair.edit, block.start)] }];
}
