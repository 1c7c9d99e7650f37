import { geoAzimuthalEqualArea } from 'd3-geo';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { simplify, speckAt } from '../../lib/dashboard/map/geometry.ts';
import { projectionFor } from '../../lib/dashboard/map/shapes/project.ts';

const projectionAround = ([longitude, latitude]) => projectionFor([[speckAt([longitude - 1, latitude - 1], 2)]]);

describe('the projection of a continent', () => {
  it("is d3's azimuthal equal-area one, with north up", async () => {
    const place = fc.tuple(fc.integer({ min: -80, max: 80 }), fc.integer({ min: -80, max: 80 }));
    await fc.assert(
      fc.property(place, place, (middle, point) => {
        const reference = geoAzimuthalEqualArea().rotate([-middle[0], -middle[1]]).scale(1).translate([0, 0]);
        const [x, down] = reference(point);
        expect(projectionAround(middle)([point])).toEqual([[expect.closeTo(x, 9), expect.closeTo(-down, 9)]]);
      }),
    );
  });

  it('puts the far side of the globe on the rim', () => {
    const [farSide] = projectionAround([0, 0])([[180, 0]]);
    expect(Math.hypot(...farSide)).toBe(2);
  });
});

describe('a simplified outline', () => {
  const corners = [
    [100, 0],
    [100, 500],
    [0, 500],
  ];

  it.each([
    ['beside an edge', [50, -4], [50, -6]],
    ['beyond its end', [-3, -3], [-4, -4]],
  ])('keeps a point %s only outside the tolerance, whichever way the ring runs', (_, near, far) => {
    const isKept = (point) => {
      const ring = [[0, 0], point, ...corners, [0, 0]];
      return simplify([ring, ring.toReversed()], 5).map((simple) => simple.includes(point));
    };
    expect(isKept(near)).toEqual([false, false]);
    expect(isKept(far)).toEqual([true, true]);
  });
});
