import { lowerKey } from '../../model/terms';

/** A map whose keys are trimmed and ignore case. It lists each key as it was first spelled. */
export class LowerDict<Value = unknown> extends Map<string, Value> {
  private readonly spellings = new Map<string, string>();

  constructor(entries: Iterable<readonly [string, Value]> = []) {
    // Map's constructor would call `set` before `spellings` exists.
    super();
    for (const [key, value] of entries) this.set(key, value);
  }

  override has(key: string): boolean {
    return this.spellings.has(lowerKey(key));
  }

  override get(key: string): Value | undefined {
    return super.get(this.spellingOf(key));
  }

  override set(key: string, value: Value): this {
    const spelling = this.spellingOf(key);
    this.spellings.set(lowerKey(key), spelling);
    return super.set(spelling, value);
  }

  override delete(key: string): boolean {
    return super.delete(this.spellingOf(key)) && this.spellings.delete(lowerKey(key));
  }

  override clear(): void {
    super.clear();
    this.spellings.clear();
  }

  private spellingOf(key: string): string {
    return this.spellings.get(lowerKey(key)) ?? key.trim();
  }
}
