import { remember } from '../stats/remember.ts';
import { ageBand } from './age.ts';

export const SEXES = ['all', 'f', 'm', 'unknown'] as const;
export type Sex = (typeof SEXES)[number];

/** A part of one region's deaths. `all` in a field means the total over it. */
export interface Stratum {
  sex: Sex;
  /** `0-14`, `37`, `85+`, `unknown` or `all`. */
  age: string;
  cause: string;
}

export const TOTAL: Stratum = { sex: 'all', age: 'all', cause: 'all' };

export const isTotal = ({ sex, age, cause }: Stratum): boolean => sex === 'all' && age === 'all' && cause === 'all';

export const stratumOf = ({ sex, age, cause }: Stratum): Stratum => ({ sex, age, cause });

export const stratumKey = ({ sex, age, cause }: Stratum): string => `${sex}|${age}|${cause}`;

/** Deaths of unknown sex or age count towards totals, but get no baseline of their own. */
export const isKnown = ({ sex, age }: Stratum): boolean => sex !== 'unknown' && age !== 'unknown';

/** By code unit, so that no output depends on the machine's locale. */
export const compareText = (a: string, b: string): number => Number(a > b) - Number(a < b);

const ageRank = /* @__PURE__ */ remember((age: string): number => {
  const band = ageBand(age);
  if (!band) return Number.MAX_SAFE_INTEGER;
  return age === 'all' ? -1 : band.from * 1000 + Math.min(band.to, 999);
});

/** Totals first, then by cause, sex and age. */
export const compareStrata = (a: Stratum, b: Stratum): number =>
  Number(b.cause === 'all') - Number(a.cause === 'all') ||
  compareText(a.cause, b.cause) ||
  SEXES.indexOf(a.sex) - SEXES.indexOf(b.sex) ||
  ageRank(a.age) - ageRank(b.age);

/** For people: "Everyone", "Females aged 65–74", "Ages 85+, Influenza". */
export function describeStratum({ sex, age, cause }: Stratum): string {
  const who = { all: undefined, f: 'Females', m: 'Males', unknown: 'Unknown sex' }[sex];
  const years = age.replace('-', '–');
  const people = age === 'all' ? (who ?? 'Everyone') : `${who ? `${who} aged` : 'Ages'} ${years}`;
  if (cause === 'all') return people;
  return sex === 'all' && age === 'all' ? cause : `${people}, ${cause}`;
}
