import fc from 'fast-check';

export const rasaLayout = fc.record({
  indent: fc.constantFrom('', '  '),
  isSpaced: fc.boolean(),
  endsInIntent: fc.boolean(),
  eol: fc.constantFrom('\n', '\r\n'),
  hasLastNewline: fc.boolean(),
});

const ANNOTATIONS = [
  (text, value) => `[${text}]{"entity": "thing", "value": ${JSON.stringify(value)}}`,
  (text, value) => `[${text}](thing:${value})`,
  (text, value) => `[${text}][{"entity": "a"}, {"value": ${JSON.stringify(value)}, "entity": "b"}]`,
];

/** Items as Rasa's `synonym` entries. With `annotates`, some synonyms stand in examples too, and some only there. */
export function trainingData(items, { indent, isSpaced, endsInIntent, eol, hasLastNewline, annotates }) {
  const block = (head, examples) => [head, '  examples: |', ...examples.map((example) => `    - ${example}`)];
  const sentences = ['hello [you](person)'];
  let seen = 0;
  const entries = items.map(([value, ...synonyms]) => {
    const listed = synonyms.filter((synonym) => {
      if (!annotates || /[\]})]/.test(value + synonym) || ++seen % 4 === 0) return true;
      const marked = (form) => ANNOTATIONS[form % ANNOTATIONS.length](synonym, value);
      sentences.push(`is ${marked(seen)} like ${marked(seen + 1)}?`);
      return seen % 2 === 0;
    });
    return block(`- synonym: ${JSON.stringify(value)}`, listed);
  });
  const intent = block('- intent: ask', sentences);
  const lines = (endsInIntent ? [...entries, intent] : [intent, ...entries]).flatMap((entry, at) => [
    ...(isSpaced && at > 0 ? [''] : []),
    ...entry.map((line) => indent + line),
  ]);
  return ['version: "3.1"', 'nlu:', ...lines].join(eol) + (hasLastNewline ? eol : '');
}
