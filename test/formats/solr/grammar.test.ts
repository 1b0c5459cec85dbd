import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { loadWASM, OnigScanner, OnigString } from 'vscode-oniguruma';
import { INITIAL, Registry } from 'vscode-textmate';
import rules from '../../../syntaxes/solr-synonyms.tmLanguage.json';

describe('the Solr grammar', () => {
  let grammar;
  before(async () => {
    await loadWASM(readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm')));
    const onigLib = Promise.resolve({
      createOnigScanner: (patterns) => new OnigScanner(patterns),
      createOnigString: (text) => new OnigString(text),
    });
    grammar = await new Registry({ onigLib, loadGrammar: async () => rules }).loadGrammar(rules.scopeName);
  });

  /** Each token that is not blank, with the first word of its innermost scope. */
  function tokensOf(text) {
    let state = INITIAL;
    return text.split('\n').flatMap((line) => {
      const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
      state = ruleStack;
      const named = tokens.map(({ startIndex, endIndex, scopes }) => [
        line.slice(startIndex, endIndex),
        scopes.at(-1).split('.')[0],
      ]);
      return named.filter(([token]) => token.trim()).map((pair) => pair.join(':'));
    });
  }

  for (const [text, expected] of [
    ['# a, b', ['# a, b:comment']],
    [' # a', ['#:string', 'a:string']],
    ['a, b=c', ['a:string', ',:punctuation', 'b=c:string']],
    ['a=>b\nc', ['a:string', '=>:keyword', 'b:entity', 'c:string']],
    ['a => b => c', ['a:string', '=>:keyword', 'b:entity', '=>:invalid', 'c:entity']],
    ['1\\,2\\=>3', ['1:string', '\\,:constant', '2:string', '\\=:constant', '>3:string']],
    ['a\\\\,b', ['a:string', '\\\\:constant', ',:punctuation', 'b:string']],
  ]) {
    it(`colours ${JSON.stringify(text)}`, () => assert.deepEqual(tokensOf(text), expected));
  }
});
