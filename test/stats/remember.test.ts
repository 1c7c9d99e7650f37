import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { rememberInList } from '../../lib/stats/remember.ts';

it('gives each whole number its own value, in any order, and works each out once', async () => {
  await fc.assert(
    fc.property(fc.array(fc.integer({ min: -20, max: 20 }), { maxLength: 100 }), (keys) => {
      const asked = [];
      const doubled = rememberInList((key) => {
        asked.push(key);
        return 2 * key;
      });
      expect(keys.map((key) => doubled(key))).toEqual(keys.map((key) => 2 * key));
      expect(asked).toEqual([...new Set(keys)]);
    }),
  );
});

it.each([NaN, Infinity, -Infinity, 0.5])('is not misled by a first key of %d', (first) => {
  const doubled = rememberInList((key) => 2 * key);
  expect([first, 1, 2].map((key) => doubled(key))).toEqual([2 * first, 2, 4]);
});
