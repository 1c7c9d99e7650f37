export interface Point {
  /** Which line the point lies on, counted from 0. */
  line: number;
  x: number;
}

export interface ParallelLines {
  degreesOfFreedom: number;
  /** How many values each line was fitted to. */
  sizes: number[];
  predict(point: Point): number;
  /** Of the sum of new values at `points` about its prediction: σ √(m + pᵀ(XᵀX)⁻¹p). */
  standardError(points: Point[]): number;
}

/**
 * Least squares for y = α(line) + βx, in closed form: R's lm(y ~ 0 + factor(line) + x).
 * Each line is its values at x = 0, 1, 2…, NaN where missing. One line is simple regression.
 */
export function fitParallelLines(lines: number[][]): ParallelLines {
  const centred = lines.map(centre);
  const total = (name: keyof Centred): number => centred.reduce((sum, line) => sum + line[name], 0);
  const sxx = total('sxx');
  const slope = sxx > 0 ? total('sxy') / sxx : 0;
  const sizes = centred.map(({ size }) => size);
  const degreesOfFreedom = total('size') - sizes.filter(Boolean).length - Number(sxx > 0);
  const variance = Math.max(total('syy') - slope * total('sxy'), 0) / degreesOfFreedom;

  const standardError = (points: Point[]): number => {
    const uses = new Map<number, number>();
    let fromIntercepts = 0;
    let distance = 0;
    for (const { line, x } of points) {
      const earlier = uses.get(line) ?? 0;
      uses.set(line, earlier + 1);
      // Adds up to uses² / size.
      fromIntercepts += (2 * earlier + 1) / sizes[line];
      distance += x - centred[line].x;
    }
    return Math.sqrt(variance * (points.length + fromIntercepts + (sxx > 0 ? distance ** 2 / sxx : 0)));
  };
  const predict = ({ line, x }: Point): number => centred[line].y + slope * (x - centred[line].x);
  return { degreesOfFreedom, sizes, predict, standardError };
}

/** A line's means, and its sums of squares and products about them. */
type Centred = Record<'size' | 'x' | 'y' | 'sxx' | 'sxy' | 'syy', number>;

function centre(values: number[]): Centred {
  const line = { size: 0, x: 0, y: 0, sxx: 0, sxy: 0, syy: 0 };
  // Welford's updates.
  values.forEach((y, x) => {
    if (Number.isNaN(y)) return;
    const dx = x - line.x;
    const dy = y - line.y;
    line.size++;
    line.x += dx / line.size;
    line.y += dy / line.size;
    line.sxx += dx * (x - line.x);
    line.sxy += dx * (y - line.y);
    line.syy += dy * (y - line.y);
  });
  return line.size ? line : { ...line, y: NaN };
}
