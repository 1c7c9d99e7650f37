/** `{ ...first, ...more }`, for loops: on Node 20, adding fields after a spread takes twenty times as long as this. */
export const extended = <First extends object, More extends object>(first: First, more: More): First & More =>
  Object.assign({}, first, more);
