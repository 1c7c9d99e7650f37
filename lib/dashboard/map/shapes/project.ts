/** From degrees to a plane, by an equal-area projection that suits the regions on it. */
import { geoAzimuthalEqualAreaRaw, geoEqualEarthRaw, geoRotation } from 'd3-geo';
import { around, mainBoxOf, middleOf, type Point, type Ring, widthOf, withoutOutliers } from '../geometry.ts';

/** Takes rings to a plane with north up. */
export type Projection = (ring: Ring) => Ring;

/** Regions spread over more degrees of longitude than this get a map of the world. */
const CONTINENT = 200;

const RADIANS = Math.PI / 180;

// The types describe these as factories, which they are not.
type Raw = (longitude: number, latitude: number) => Point;
const azimuthal = geoAzimuthalEqualAreaRaw as unknown as Raw;
const equalEarth = geoEqualEarthRaw as unknown as Raw;

/** Land that crosses the date line, as Russia and Fiji do, runs on past 180° instead of jumping across the map. */
function unbroken(ring: Ring): Ring {
  const crosses = ring.some(([x], i) => i > 0 && Math.abs(x - ring[i - 1][0]) > 180);
  return crosses ? ring.map(([x, y]) => [x < 0 ? x + 360 : x, y]) : ring;
}

export function projectionFor(outlines: Ring[][]): Projection {
  const shapes = outlines.map((rings) => ({ box: mainBoxOf(rings.map(unbroken)) }));
  const extent = around(withoutOutliers(shapes).map(({ box }) => box));
  if (widthOf(extent) > CONTINENT)
    return (ring) => unbroken(ring).map(([x, y]) => equalEarth(x * RADIANS, y * RADIANS));

  const [longitude, latitude] = middleOf(extent);
  const centred = geoRotation([-longitude, -latitude]);
  return (ring) => ring.map(centred).map((point) => azimuthal(point[0] * RADIANS, point[1] * RADIANS));
}
