import { layout, render } from '../../support/arbitraries';

export const JSON_SNIPPETS = [
  ...'"{}[],:\\/* \n',
  '//',
  '"water"',
  '"name": ',
  '"synonyms": [',
  '{"name": "b"},',
];

const path = '/data/list.json';

export const subjects = [
  {
    title: 'JSON',
    format: 'json',
    path,
    snippets: JSON_SNIPPETS,
    texts: (items) =>
      layout.map((style) => ({
        [path]: render(
          { SynList: items.map(([name, ...synonyms]) => ({ name, synonyms })), ignoreCase: false },
          style,
        ),
      })),
  },
];
