export { AttributeIndex, type AttributeIndexOptions, findFirst } from './attribute-index';
export { Crosswalk, type CrosswalkSides } from './crosswalk';
export { type Duplicate, findDuplicates } from './duplicates';
export { type Joined, joinTables } from './join-tables';
export { Resolver, type ResolverOptions, type Suggestion } from './resolver';
export { TwoKeyTable } from './two-key-table';
export type { Resolution } from '../../matching/results';
