/** The three versions of a merge, by Git's names for them. */
export const SIDES = ['ours', 'theirs'] as const;
export const VERSIONS = ['base', ...SIDES] as const;
export const OTHER = { ours: 'theirs', theirs: 'ours' } as const;
export const CAPITALIZED = { ours: 'Ours', theirs: 'Theirs' } as const;

export type Side = (typeof SIDES)[number];
export type VersionName = (typeof VERSIONS)[number];
export type Sides<Value> = Readonly<Record<Side, Value>>;
export type Versions<Value> = Readonly<Record<VersionName, Value>>;

export function byVersion<Value>(valueOf: (version: VersionName) => Value): Versions<Value> {
  return { base: valueOf('base'), ours: valueOf('ours'), theirs: valueOf('theirs') };
}

export function inEitherSide<Value>({ ours, theirs }: Sides<readonly Value[]>): Value[] {
  return [...ours, ...theirs];
}

export function inAnyVersion<Value>({ base, ours, theirs }: Versions<readonly Value[]>): Value[] {
  return [...base, ...ours, ...theirs];
}
