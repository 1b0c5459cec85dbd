import type { CaseSource } from '../case';
import { duplicateCases } from './duplicates';
import { mergeConflictCases } from './merge-conflicts';
import { problemCases } from './problems';

/** The kinds of case that every review has. Unmatched values join them when something is being normalized. */
export const CASE_SOURCES: readonly (() => CaseSource)[] = [mergeConflictCases, problemCases, duplicateCases];
