export const subjects = [{ title: 'YAML', format: 'yaml', path: '/data/synonyms.yml', shape: false }];
