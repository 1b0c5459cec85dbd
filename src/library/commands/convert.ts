import { contentsOf } from '../../engine/edit/convert';
import type { Outcome } from '../../engine/edit/outcome';
import { formatByEnding, FORMATS, isMappingShape, MAPPING_STYLES } from '../../formats';
import type { EngineName } from '../../model/engines';
import { UsageError } from '../../model/errors';
import type { Format } from '../../model/format';
import { shownPath } from '../../node/shown-path';
import { type Copy, planCopy } from '../../node/write/write-contents';
import { type Monitor, monitorFor } from '../calls/monitor';
import { flag, LISTING, oneOf, parseOptions } from '../calls/options';
import { openList } from './datasets';
import { type EditOptions, type EditResult, resultOf, write } from './edit-result';
import { COMMAND, type CommandOptions, expectPaths } from './options';

export interface ConvertOptions extends EditOptions, CommandOptions<Conversion> {
  /** Replace what is there, and write a copy that loses effects. */
  readonly force?: boolean;
  /** For JSON: who is to read it. */
  readonly dialect?: string;
  /** The shape of the copy, or the program that is to apply a mapping. */
  readonly as?: string;
  /** The engine that the copy is for. */
  readonly engine?: EngineName;
  /** The engine that the original is for. */
  readonly inputEngine?: EngineName;
}

export interface Conversion {
  /** @internal */
  readonly copy: Copy;
  /** @internal */
  readonly outcome: Outcome;
}

export const DIALECTS = choicesOf(FORMATS, 'dialect');
export const COPY_SHAPES = [...choicesOf(FORMATS, 'shape'), ...MAPPING_STYLES.map(({ shape }) => shape)];

/** Copies a dataset into the format of the ending of `to`. With no ending, the copy is a directory. */
export async function convert(from: string, to: string, given: ConvertOptions = {}): Promise<EditResult> {
  const options = parseOptions(given, {
    ...LISTING,
    ...COMMAND,
    dryRun: flag,
    force: flag,
    dialect: oneOf(DIALECTS),
    as: oneOf(COPY_SHAPES),
    inputEngine: LISTING.engine,
  });
  const monitor = monitorFor(options);
  expectPaths(from, to);
  refuseWrongStyle(monitor, from, to, options);
  const dataset = await openList(monitor, from, {
    ...options,
    engine: options.inputEngine,
    defersIndex: true,
  });
  const contents = await monitor.run('Converting', contentsOf(dataset));
  const copy = await planCopy(contents, to, {
    from: dataset.source,
    dialect: options.dialect,
    shape: options.as,
    engine: options.engine,
    force: options.force,
    overwrite: options.force,
    overwriteHint: `pass ${monitor.nameOption('force', true)}`,
    run: (work) => monitor.run('Converting', work),
  });

  const outcome = copy.preview();
  const result = await monitor.run('Converting', resultOf({ outcome, leftOut: copy.leftOut }, options));
  if (!options.dryRun) await write(monitor, (onProgress) => copy.write(onProgress));
  for (const path of copy.spared) monitor.note(`Left alone, since it has an error: ${shownPath(path)}.`);
  options.onDetails?.({ copy, outcome });
  return result;
}

function refuseWrongStyle({ nameOption }: Monitor, from: string, to: string, options: ConvertOptions): void {
  if ([options.dialect, options.as, options.engine].filter(Boolean).length > 1)
    throw new UsageError(
      `Give only one of ${nameOption('dialect')}, ${nameOption('as')} and ${nameOption('engine')}.`,
    );
  const formats = FORMATS.filter((format) => format === formatByEnding(to));
  if (options.dialect && !choicesOf(formats, 'dialect').includes(options.dialect))
    throw new UsageError(`${nameOption('dialect')} is for a .json file.`);
  if (options.as && !choicesOf(formats, 'shape').includes(options.as) && !isMappingShape(options.as))
    throw new UsageError(`${to} cannot be written as ${options.as}.`);
  if (options.engine && !formats[0]?.ruleFormsOf?.({ engine: options.engine }))
    throw new UsageError(
      `${nameOption('engine')} names the engine that the copy is for, and ${to} cannot be written for ${options.engine}. Name a .json file, or pass ${nameOption('inputEngine')} to say whose ${from} is.`,
    );
}

function choicesOf(formats: readonly Format[], key: 'shape' | 'dialect'): string[] {
  return [
    ...new Set(formats.flatMap(({ exportStyles }) => exportStyles.flatMap((style) => style[key] ?? []))),
  ];
}
