import type { URI } from 'vscode-uri';
import type { PlanOptions } from '../../engine/edit/plan';
import type { Plan } from '../language/plan';
import type { UriRange } from '../workspace';
import type { ToGrid } from './protocol';

/** What a grid needs of its editor. The grid itself writes nothing. */
export interface GridHost {
  post(message: ToGrid): void;
  /**
   * Asks for the plan, again with other options where the user can overrule a refusal, and carries it out as one change
   * that can be undone. Resolves to whether there was anything to write. Rejects with a refusal, or with
   * `CancellationError` if the user has declined.
   */
  apply(plan: (options: PlanOptions) => Promise<Plan>): Promise<boolean>;
  /** Whether `apply` would refuse to write the file, by its permissions or the editor's settings. */
  isReadOnly(uri: URI): Promise<boolean>;
  reveal(place: UriRange): Promise<void>;
}
