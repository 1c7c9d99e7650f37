/** A dataset's `map.json`: outlines that are projected and simplified already, so that drawing them takes no library. */
import type { MapFeed } from '../../../feeds/schemas.ts';
import { remember } from '../../../stats/remember.ts';
import { lineOf } from '../areas.ts';
import {
  around,
  type Box,
  boxOf,
  gapBetween,
  mainBoxOf,
  type Ring,
  simplify,
  sizeOf,
  speckAt,
  withoutOutliers,
} from '../geometry.ts';
import type { Atlas, Place } from './atlas.ts';
import { boundariesIn } from './boundaries.ts';
import { countryOf, stateOf } from './known-places.ts';
import { ownAtlas } from './own.ts';
import { projectionFor } from './project.ts';

export interface OwnMap {
  shapes?: unknown;
  key?: string;
  credit?: string;
}

export type Outlines = Pick<MapFeed, 'credit' | 'land' | 'shapes'>;

/** The diagonal of the whole map, in whole units: fine enough to zoom in on one parent among hundreds. */
const UNITS = 40_000;
/** Detail is kept to about a pixel, both of the whole map and of a parent's few regions. */
const WHOLE_MAP_TOLERANCE = UNITS / 1500;
const DETAIL = 120;
/** Land is drawn this far beyond the regions, since a picture may be wider or taller than they are. */
const MARGIN = UNITS / 2;

/** Codes coincide: 17 of the 26 Swiss cantons have a country's. So an atlas must know nearly all the regions. */
const SHARE_KNOWN = 0.8;

const BUILT_IN = [
  { knows: stateOf, load: () => import('./us-states.ts') },
  { knows: countryOf, load: () => import('./countries.ts') },
];

/** A whole, and a part of a region that it knows, do not count against an atlas. */
function knowsNearlyAll(places: Place[], knows: (place: Place) => unknown): boolean {
  const byCode = new Map(places.map((place) => [place.region, place]));
  const parents = new Set(places.map(({ parent }) => parent));
  const known = new Set(places.filter(knows));
  const isCovered = (place: Place): boolean => lineOf(place, byCode).some((each) => known.has(each));
  const unknown = places.filter((place) => place.region !== 'all' && !parents.has(place.region) && !isCovered(place));
  return known.size > 1 && known.size >= SHARE_KNOWN * (known.size + unknown.length);
}

async function atlasFor(places: Place[], own?: OwnMap): Promise<Atlas | undefined> {
  if (own) return ownAtlas(boundariesIn(own.shapes), places, own.key);
  const builtIn = BUILT_IN.find(({ knows }) => knowsNearlyAll(places, knows));
  return builtIn && (await builtIn.load()).atlas;
}

/** Undefined where the operator gives no boundaries, and the regions are neither countries nor US states. */
export async function outlinesOf(places: Place[], own?: OwnMap): Promise<Outlines | undefined> {
  const atlas = await atlasFor(places, own);
  if (!atlas) return undefined;
  // Where two regions are one place, such as France and metropolitan France, the first has the outline.
  const owners = new Map<Ring[], Place>();
  for (const place of places) {
    const outline = atlas.outlineOf(place);
    if (outline && !owners.has(outline)) owners.set(outline, place);
  }
  // Boundaries that match nothing give an empty map, so that the page can say so.
  const paths = owners.size > 0 ? pathsOf(owners, atlas) : { land: '', shapes: [] };
  return { credit: own?.credit ?? atlas.credit, ...paths };
}

function pathsOf(owners: Map<Ring[], Place>, atlas: Atlas): Pick<Outlines, 'land' | 'shapes'> {
  // The regions are part of the land too.
  const project = remember(atlas.isInDegrees ? projectionFor([...owners.keys()]) : (ring: Ring): Ring => ring);
  const projected = [...owners].map(([outline, { region }]) => {
    const rings = outline.map((ring) => project(ring));
    return { region, rings, box: mainBoxOf(rings) };
  });
  const extent = around(withoutOutliers(projected).map(({ box }) => box));
  const scale = UNITS / (sizeOf(extent) || 1);
  const onGrid = (ring: Ring): Ring =>
    ring.map((point) => [Math.round((point[0] - extent[0]) * scale), Math.round((extent[3] - point[1]) * scale)]);

  const shapes = projected.map(({ region, rings }) => {
    const placed = rings.map(onGrid);
    const box = mainBoxOf(placed);
    const simple = simplify(placed, Math.min(WHOLE_MAP_TOLERANCE, sizeOf(box) / DETAIL));
    return { region, path: pathOf(simple.length ? simple : [speckAt(placed[0][0], 1)]), box };
  });
  const frame = around(withoutOutliers(shapes).map(({ box }) => box));
  const place = (ring: Ring): Ring => onGrid(project(ring));
  const inSight = atlas.land.filter((ring) => isInSight(boxOf(place(sketchOf(ring))), frame));
  const land = inSight.map((ring) => cropped(place(ring), frame));
  return { land: pathOf(simplify(land, 2 * WHOLE_MAP_TOLERANCE)), shapes };
}

/** Enough of its points to tell where it lies, since projecting all the world's takes longer than the rest. */
const sketchOf = (ring: Ring): Ring => ring.filter((_, i) => i % 8 === 0);

const isInSight = (box: Box, frame: Box): boolean =>
  gapBetween(box, frame) < MARGIN && sizeOf(box) < 4 * UNITS + 20 * MARGIN;

function cropped(ring: Ring, [left, top, right, bottom]: Box): Ring {
  const clamp = (value: number, low: number, high: number): number =>
    Math.max(low - MARGIN, Math.min(high + MARGIN, value));
  return ring.map((point) => [clamp(point[0], left, right), clamp(point[1], top, bottom)]);
}

function pathOf(rings: Ring[]): string {
  const steps = (ring: Ring): string[] => ring.slice(1).map(([x, y], i) => `${x - ring[i][0]} ${y - ring[i][1]}`);
  return rings.map((ring) => `M${ring[0].join(' ')}l${steps(ring).join(' ')}z`.replaceAll(' -', '-')).join('');
}
