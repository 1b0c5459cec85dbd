import type { Plan, Question } from '../language/plan';
import type { UriRange } from '../workspace';
import type { ToGrid } from './protocol';

/** What a grid needs of its editor. The grid itself writes nothing. */
export interface GridHost {
  post(message: ToGrid): void;
  /** Carries the steps out as one change that can be undone. Resolves to whether it did, and rejects with a refusal. */
  apply(plan: Plan, title: string): Promise<boolean>;
  /** Resolves to whether the user wants to go ahead. */
  confirm(question: Question): Promise<boolean>;
  reveal(place: UriRange): Promise<void>;
}
