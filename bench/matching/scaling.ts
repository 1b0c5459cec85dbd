import { finish } from '../../src/base/work';
import { duplicatesIn } from '../../src/matching/duplicates/find-duplicates';
import { Normalizer } from '../../src/matching/normalize';
import { Matcher } from '../../src/matching/resolve/matcher';
import { catalogOf } from './corpus';
import { printTable, processorTime } from './report';

const SIZES = [20_000, 200_000];
const PARTS = 'meth eth prop but pent hex chlor brom fluor nitr amin hydr ox sulf phen benz cycl carb'.split(
  ' ',
);
const LINKS = ['o', 'yl', 'oxy', 'ido', 'a'];
const ENDINGS = ['ane', 'ene', 'ol', 'ate', 'ide', 'one', 'ic acid'];
/** One item in so many is an earlier one, mistyped. */
const PLANT_EVERY = 100;

const mistyped = (term) => term.slice(0, -6) + term.slice(-5);

/** Names from few syllables, so that, as in chemistry, no run of letters is rare. */
function generate(size) {
  let state = 1;
  const below = (bound) => (state = (state * 48_271) % 2_147_483_647) % bound;
  const pick = (choices) => choices[below(choices.length)];
  const stem = () => pick(PARTS) + pick(LINKS);
  const items = [];
  for (let at = 0; at < size; at++) {
    const [prefix, base] = [`${1 + below(9)}-${stem()}${stem()}`, `${stem()}${pick(PARTS)}${pick(ENDINGS)}`];
    const isPlanted = at % PLANT_EVERY === 1;
    items.push(isPlanted ? [mistyped(items[at - 1][0])] : [prefix + base, `${base}, ${prefix}-`, `SL-${at}`]);
  }
  return catalogOf(items);
}

function timed(work) {
  const start = processorTime();
  const value = finish(work);
  return { value, total: processorTime() - start };
}

function measure(size) {
  const catalog = generate(size);
  const matcher = new Matcher(catalog);
  const variants = timed(matcher.prepareVariants());
  const grams = timed(matcher.prepare());

  const sought = [...catalog.refs()].filter((ref) => ref % 20 === 2);
  const normalizer = new Normalizer(matcher);
  const start = processorTime();
  const found = sought.filter((ref) => {
    const [name] = catalog.items[ref].terms;
    return normalizer.resolve(mistyped(name)).suggestions[0] === name;
  });
  const suggesting = processorTime() - start;

  const duplicates = timed(duplicatesIn(catalog));
  const planted = duplicates.value.filter(
    ({ first, second }) => second % PLANT_EVERY === 1 && first === second - 1,
  );
  return {
    'Variant index, ms': variants.total,
    'Suggestion index, ms': grams.total,
    'One suggestion, µs': (1000 * suggesting) / sought.length,
    'Mistyped names put first, %': (100 * found.length) / sought.length,
    'Indexes and a mistyped row for every 20 items, ms': variants.total + grams.total + suggesting,
    'Duplicates, ms': duplicates.total,
    'Planted duplicates found, %': (100 * planted.length) / (size / PLANT_EVERY),
  };
}

export function reportScaling() {
  measure(SIZES[0] / 10); // Lets the compiler warm up, which would otherwise flatter the ratios.
  const [small, large] = SIZES.map(measure);
  printTable('Generated lists, three terms to an item', [
    ['', ...SIZES.map((size) => `${size} items`), 'ratio'],
    ...Object.keys(small).map((key) => [
      key,
      small[key].toFixed(0),
      large[key].toFixed(0),
      (large[key] / small[key]).toFixed(1),
    ]),
  ]);
}
