import { type QuickPickItem, QuickPickItemKind } from 'vscode';
import { type Choice, choose } from '../ui/prompts';

/** A line that shows one aspect of a reading. Chosen, it asks what that should be, and resolves to the new reading. */
export type Correction<State> = Choice<() => Promise<State>>;

/** What the dialog shows of one reading. */
export interface Page<State> {
  readonly title: string;
  /** The line that ends the dialog, if the reading will do, or else the correction that it needs first. */
  readonly lead: QuickPickItem | Correction<State> | undefined;
  /** By their headings. */
  readonly corrections: Record<string, readonly Correction<State>[]>;
}

/** The dialog that shows how a file would be read, and lets the user correct that until they accept it. */
export async function correctUntilAccepted<State>(
  first: State,
  pageOf: (state: State) => Page<State>,
): Promise<State> {
  for (let state = first; ;) {
    const { title, lead, corrections } = pageOf(state);
    const correct = await choose<(() => Promise<State>) | undefined>(title, [
      ...(lead ? [{ value: undefined, ...lead }] : []),
      ...Object.entries(corrections).flatMap(([label, lines]) => [
        { label, kind: QuickPickItemKind.Separator, value: undefined },
        ...lines,
      ]),
    ]);
    if (!correct) return state;
    state = await correct();
  }
}
