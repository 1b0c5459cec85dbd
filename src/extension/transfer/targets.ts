import { FORMATS, MAPPING_STYLES } from '../../formats';
import type { Format } from '../../model/format';
import type { Choice } from '../ui/prompts';
import type { CopyStyle } from './write-copy';

export interface Target extends CopyStyle {
  /** Empty for a directory. */
  readonly ending: string;
}

/** The formats that hold everything, each in its usual style. */
export const DATASET_TARGETS = FORMATS.filter(({ isLossless }) => isLossless).flatMap((format) =>
  targetsOf(format).slice(0, 1),
);

export const CONVERSION_TARGETS = [
  ...DATASET_TARGETS,
  ...FORMATS.filter(({ isLossless }) => isLossless)
    .flatMap((format) => targetsOf(format).slice(1))
    .filter(({ value }) => !value.engine),
];

export const EXPORT_TARGETS = [
  ...FORMATS.filter(({ isLossless }) => !isLossless).flatMap(targetsOf),
  ...FORMATS.flatMap(targetsOf).filter(({ value }) => value.engine),
];

export const MAPPING_TARGETS: Choice<Target>[] = MAPPING_STYLES.map(({ label, description, ...value }) => ({
  label,
  description,
  value,
}));

function targetsOf({ exportStyles, endings: [ending = ''] }: Format): Choice<Target>[] {
  return exportStyles.map(({ label, description, ...style }) => ({
    label,
    description,
    value: { ...style, ending },
  }));
}
