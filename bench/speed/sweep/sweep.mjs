// Runs each interface's table of cases on every format, at two sizes.
//
// A case has a `name`, and may have:
//   needs      the traits that a format must have for it
//   format     the one format that it is run on, where the format makes no difference
//   to         'floor', where it is not measured against a full check
//   target     the most that the ratio may be on the large input, or a function from the format to that
//   isInstant  whether the target holds on the small input too
//
// An interface has its `cases`, and `measure(cases, input, options)`, which yields for each case its `time` or its `failure`.
// With `isInProcess`, its times leave out Node's start, and so that is taken off the floor and the check too.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { median, ms, report, thousands } from '../report.mjs';
import { FORMATS } from './formats.mjs';
import { Input } from './input.mjs';
import { beside, runNode } from './process.mjs';
import { attempt } from './rounds.mjs';

const SIZES = { small: 2000, large: 200_000 };
const A_FEW_CHECKS = 5;
/** Whatever its ratio, nobody waits for what takes less. */
const MILLISECONDS_A_FRAME = 1000 / 60;
/** Every other figure rests on these, so they are never taken from one run. */
const LEAST_BASELINE_ROUNDS = 3;
const WORST = 10;

export async function sweep(interfaces, options) {
  const figures = [];
  for (const size of options.size ?? Object.keys(SIZES)) {
    for (const formatName of options.format ?? Object.keys(FORMATS)) {
      const chosen = interfaces
        .map((one) => ({ ...one, cases: one.cases.filter((each) => isChosen(each, formatName, options)) }))
        .filter(({ cases }) => cases.length > 0);
      if (chosen.length === 0) continue;
      const input = new Input(formatName, (size === 'large' && FORMATS[formatName].large) || SIZES[size]);
      figures.push(...(await measureInput(input, size === 'large', chosen, options)));
      input.remove();
    }
  }
  return figures;
}

function isChosen({ name, needs = [], format }, formatName, { only }) {
  return (
    (!only || only.some((wanted) => `${name} `.startsWith(`${wanted} `))) &&
    (format ?? formatName) === formatName &&
    needs.every((trait) => FORMATS[formatName].traits.includes(trait))
  );
}

async function measureInput(input, isLarge, interfaces, options) {
  const subject = `${input.formatName}, ${thousands(input.size)} items`;
  const baselines = await attempt(() => measureBaselines(input, options));
  if (baselines.failure) return [print({ label: subject, ...baselines })];
  console.log(`\n${subject}: floor ${ms(baselines.floor)}, check ${ms(baselines.check)}`);

  const figures = [];
  for (const { name, cases, measure, isInProcess } of interfaces) {
    const timeOf = (baseline) => baselines[baseline] - (isInProcess ? baselines.start : 0);
    for await (const [one, result] of measure(cases, input, { ...options, baselines })) {
      const to = one.to ?? 'check';
      const baseline = timeOf(to);
      const stated = typeof one.target === 'function' ? one.target(input.format) : one.target;
      // On a small input, starting up outweighs the work, so no more is asked than a few checks.
      const least = isLarge || one.isInstant ? 0 : (A_FEW_CHECKS * timeOf('check')) / baseline;
      const target = Math.max(stated ?? A_FEW_CHECKS, least, MILLISECONDS_A_FRAME / baseline);
      const figure = { label: `${name} ${one.name}`, to, ratio: result.time / baseline, target, ...result };
      figures.push({ ...print(figure), label: `${figure.label}: ${subject}` });
    }
  }
  return figures;
}

/** The floor and the check take turns, so that a busy moment hits both alike. */
async function measureBaselines(input, { dist, rounds }) {
  const path = await input.list();
  const runs = Array.from({ length: Math.max(rounds, LEAST_BASELINE_ROUNDS) }, () => {
    const floor = runNode([beside('floor.cjs'), input.formatName, path], input);
    const check = runNode([join(dist, 'cli.js'), 'check', path, '--format', 'json'], input);
    assert.equal(JSON.parse(check.stdout).datasets[0].items, input.size);
    return {
      floor: floor.time,
      start: floor.time - floor.stdout,
      check: check.time,
      memory: check.megabytes,
    };
  });
  return Object.fromEntries(Object.keys(runs[0]).map((key) => [key, median(runs.map((run) => run[key]))]));
}

function print(figure) {
  const { label, failure, ratio, target, to, time, megabytes } = figure;
  if (failure) console.log(`  FAILED ${label}: ${failure.replace(/\s+/g, ' ').slice(0, 200)}`);
  else {
    const [scale, unit] = target < 1 ? [100, '%'] : [1, '×'];
    const detail = `to the ${to}; ${ms(time)}${megabytes ? `, ${Math.round(megabytes)} MB` : ''}`;
    report(label, scale * ratio, Number((scale * target).toFixed(1)), unit, detail);
  }
  return figure;
}

export function reportWorst(figures) {
  const measured = figures.filter(({ failure }) => !failure);
  const missed = measured.filter(({ ratio, target }) => ratio > target);
  console.log(
    `\n${measured.length} figures, of which ${missed.length} missed their targets; ${figures.length - measured.length} cases failed. The worst ratios to their targets:`,
  );
  measured
    .sort((a, b) => b.ratio / b.target - a.ratio / a.target)
    .slice(0, WORST)
    .forEach((figure) =>
      print({ ...figure, label: `${(figure.ratio / figure.target).toFixed(2)} ${figure.label}` }),
    );
}
