import { type Habit, USUAL } from '../../model/habit';
import type { Entry } from '../../model/record';

/** Fewer than these show no habit, whatever their share. */
const FEWEST = { occasions: 20, cases: 11 };

/** Keeps count of how a list does one thing, as items come and go. */
export class HabitSurvey {
  occasions = 0;
  private readonly unusual = new Map<number, number>();
  private step = 1;

  constructor(readonly habit: Habit) {}

  register(entry: Entry, step: 1 | -1): void {
    this.step = step;
    this.habit.survey(entry, this.count);
  }

  casesOf(manner: number): number {
    if (manner !== USUAL) return this.unusual.get(manner) ?? 0;
    return [...this.unusual.values()].reduce((rest, cases) => rest - cases, this.occasions);
  }

  /** How the list does it, if that is a habit as the list now stands. */
  prevailingManner(): number | undefined {
    if (this.occasions < FEWEST.occasions) return undefined;
    for (const [manner, cases] of this.unusual)
      if (cases >= FEWEST.cases && cases > this.habit.share * this.occasions) return manner;
    return undefined;
  }

  private readonly count = (manner: number): void => {
    this.occasions += this.step;
    if (manner !== USUAL) this.unusual.set(manner, this.casesOf(manner) + this.step);
  };
}
