/**
 * What each feature counts for: first in any list, then in a list of substances. Features overlap, so one weight means
 * little alone. `npm run bench:matching -- fit` prints these; run it after any change to the features or the leads.
 */
import type { Features } from './features';

export type Weight = readonly [names: number, substances: number];

export const BASE: Weight = [-3.7, -2.2];

export const WEIGHTS: Readonly<Record<keyof Features, Weight>> = {
  grams: [8.1, 4.2],
  rewriting: [3.5, 12.6],
  slip: [1, -0.1],
  acronym: [1.5, 0],
  part: [0, 0.8],
  heading: [1.8, -0.3],
  start: [1.4, 0.9],
  edits: [-1.4, -2.3],
  letters: [3.4, 3.4],
  wordEdits: [3.2, -0.3],
  wordLetters: [4.1, -0.1],
  textShare: [-3.2, -3.9],
  textTokenShare: [-2.4, -0.4],
  textWeight: [-1.9, -0.1],
  textRarest: [-1.3, 1.3],
  textWords: [3.5, 1.3],
  textLetters: [-0.2, -1.9],
  textMarks: [2.1, 0.3],
  textNumber: [-2.1, -0.4],
  termContained: [-0.1, 0.5],
  termHeadingShare: [-1.4, -0.3],
  termRarest: [-0.3, 1.8],
  termLetters: [-0.1, -1.3],
  bothNumber: [-1.6, -2],
  bothLast: [-0.8, -0.1],
  bothLetters: [-0.9, 0.8],
  bothLetterShare: [2.4, -1.5],
};
