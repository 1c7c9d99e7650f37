import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { bytesFrom, encoded } from '../../lib/feeds/text-buffer.ts';

const [COMMA, NULL] = [',', 'null'].map(encoded);

const anyFigure = fc.oneof(
  fc.tuple(fc.integer({ min: -2e12, max: 2e12 }), fc.nat(12)).map(([digits, places]) => digits / 10 ** places),
  fc.tuple(fc.integer({ min: -20_000, max: 20_000 }), fc.nat(5)).map(([digits, places]) => digits / 10 ** places),
  fc
    .tuple(fc.maxSafeInteger(), fc.nat(15), fc.nat(9))
    .map(([digits, size, places]) => (digits % 10 ** size) / 10 ** places),
  fc.constantFrom(
    null,
    -0,
    9999.9999,
    10_000,
    10_000.0001,
    99_999_999.9999,
    1e8,
    -(2 ** 31),
    -21474836.48,
    1e-7,
    0.1 + 0.2,
  ),
  fc.double(),
);

it('writes every number as JSON does', async () => {
  await fc.assert(
    fc.property(fc.array(anyFigure, { minLength: 50, maxLength: 100 }), (figures) => {
      const written = bytesFrom((out) => {
        const values = Float64Array.from(figures, (figure) => figure ?? NaN);
        out.figures(Array(values.length).fill(COMMA), values, 0, NULL);
      });
      expect(`[${written.toString().slice(1)}]`).toBe(JSON.stringify(figures));
    }),
  );
});

it('keeps megabytes of any text whole and in order', () => {
  const name = 'Île-de-France, Αττική, 東京 🌡';
  const long = name.repeat(40_000);
  const copied = encoded(name);
  let expected = '';
  const written = bytesFrom((out) => {
    for (let i = 0; i < 30_000; i++) {
      const text = i === 20_000 ? long : name;
      out.ascii(`row ${i}`);
      out.copy(copied);
      out.text(text);
      out.figures([COMMA], Float64Array.of(0, i / 4), 1, NULL);
      expected += `row ${i}${name}${text},${i / 4}`;
    }
  });
  expect(written.equals(Buffer.from(expected))).toBe(true);
});
