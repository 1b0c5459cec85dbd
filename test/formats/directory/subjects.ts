import { JSON_SNIPPETS } from '../json/subjects';

export const subjects = [
  { title: 'a directory', format: 'directory', path: '/data/list', snippets: JSON_SNIPPETS },
];
