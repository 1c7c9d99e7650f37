/** From degrees to a plane, by an equal-area projection that suits the regions on it. */
import { geoEqualEarthRaw } from 'd3-geo';
import { around, mainBoxOf, middleOf, type Point, type Ring, widthOf, withoutOutliers } from '../geometry.ts';

/** Takes rings to a plane with north up. */
export type Projection = (ring: Ring) => Ring;

/** Regions spread over more degrees of longitude than this get a map of the world. */
const CONTINENT = 200;

const RADIANS = Math.PI / 180;

// The types describe it as a factory, which it is not.
const equalEarth = geoEqualEarthRaw as unknown as (longitude: number, latitude: number) => Point;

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

  const azimuthal = azimuthalAround(middleOf(extent));
  return (ring) => ring.map(azimuthal);
}

/** Lambert's equal-area projection. d3 turns the globe first, which takes twice the trigonometry. */
function azimuthalAround([middleLongitude, middleLatitude]: Point): (point: Point) => Point {
  const sinOfMiddle = Math.sin(middleLatitude * RADIANS);
  const cosOfMiddle = Math.cos(middleLatitude * RADIANS);
  return (point) => {
    const longitude = (point[0] - middleLongitude) * RADIANS;
    const latitude = point[1] * RADIANS;
    const north = Math.sin(latitude);
    const fromAxis = Math.cos(latitude);
    const east = fromAxis * Math.sin(longitude);
    const forward = fromAxis * Math.cos(longitude);
    const nearness = 1 + sinOfMiddle * north + cosOfMiddle * forward;
    // The point opposite the middle is the whole rim.
    if (nearness <= 0) return [2, 0];
    const scale = Math.sqrt(2 / nearness);
    return [scale * east, scale * (cosOfMiddle * north - sinOfMiddle * forward)];
  };
}
