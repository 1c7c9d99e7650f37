import { isNumeral } from '../cells/numbers.ts';
import { meansTotal } from '../cells/words.ts';
import { columnLetters } from '../tables/table.ts';
import type { Head } from './layout.ts';

/** What is left of a header that was cleared, or whose formula broke. */
const LOST = /^(?:|#.*|n\/?a|nan|-?inf(?:inity)?)$/i;

/** The letters of the columns of numbers, among or next to a wide table's own, that no header accounts for. */
export function unheadedColumns({ header, below }: Head, wide: number[], taken: number[] = []): string[] {
  if (wide.length === 0) return [];
  const first = wide[0];
  const last = wide[wide.length - 1];
  const used = new Set([...wide, ...taken]);
  const isUnheaded = (i: number): boolean => {
    const cell = `${header.cells[i] ?? ''}`.trim();
    return LOST.test(cell) || (first < i && i < last && !meansTotal(cell));
  };
  return Array.from({ length: last - first + 3 }, (_, i) => first - 1 + i)
    .filter((i) => !used.has(i) && isUnheaded(i) && below.some(({ cells }) => isNumeral(cells[i] ?? '')))
    .map(columnLetters);
}
