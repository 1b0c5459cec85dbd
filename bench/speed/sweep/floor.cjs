// Usage: floor.cjs FORMAT PATH. The least that any reader must do: parse, and put each term in a map, with no positions
// and no rules. It prints how many milliseconds that took.
const { readdirSync, readFileSync } = require('node:fs');

const [format, path] = process.argv.slice(2);
const keys = new Map();
const read = (file) => readFileSync(file, 'utf8');
const put = (term, item) => keys.set(term.trim().toLowerCase(), item);

function putItem(item) {
  put(item.name, item);
  for (const term of item.synonyms) put(term, item);
}

function splitLines() {
  for (const line of read(path).split('\n')) for (const term of line.split(/[,;]/)) put(term, line);
}

const FLOORS = {
  json: () => JSON.parse(read(path)).Flowables.forEach(putItem),
  plain() {
    const synonyms = JSON.parse(read(path));
    for (const name in synonyms) putItem({ name, synonyms: synonyms[name] });
  },
  csv: splitLines,
  solr: splitLines,
  directory() {
    for (const folder of readdirSync(path).filter((name) => name.length === 1))
      for (const name of readdirSync(`${path}/${folder}`))
        putItem(JSON.parse(read(`${path}/${folder}/${name}`)));
  },
  jsonl() {
    for (const line of read(path).trimEnd().split('\n')) putItem(JSON.parse(line));
  },
  yaml: () => require('yaml').parse(read(path)).forEach(putItem),
  workbook() {
    const parts = require('fflate').unzipSync(readFileSync(path));
    const textsIn = (name, pattern) => new TextDecoder().decode(parts[name]).matchAll(pattern);
    const strings = Array.from(textsIn('xl/sharedStrings.xml', /<t[^>]*>([^<]*)/g), (match) => match[1]);
    for (const [, index] of textsIn('xl/worksheets/sheet1.xml', /<v>(\d+)/g))
      for (const term of strings[index].split(';')) put(term, index);
  },
};

const start = process.hrtime.bigint();
FLOORS[format]();
if (keys.size === 0) throw new Error('No term was read.');
console.log(Number(process.hrtime.bigint() - start) / 1e6);
