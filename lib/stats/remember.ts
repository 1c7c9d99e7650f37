/** The map's value for `key`, made and kept the first time that it is asked for. */
export function getOrSet<Key, Value>(map: Map<Key, Value>, key: Key, make: (key: Key) => Value): Value {
  let value = map.get(key);
  if (value === undefined && !map.has(key)) {
    value = make(key);
    map.set(key, value);
  }
  return value as Value;
}

/** `compute`, run only when asked for, and at most once for each key. It may take no key. */
export function remember<Key = void, Value = unknown>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => getOrSet(known, key, compute);
}

/** `remember` for whole numbers that lie close together, such as periods: a list is far quicker than a map. */
export function rememberInList<Value>(compute: (key: number) => Value): (key: number) => Value {
  const fromFirst: Value[] = [];
  const beforeFirst: Value[] = [];
  let first: number | undefined;
  return (key) => {
    // As the first key, NaN or an empty span's Infinity would give all others one place.
    if (!Number.isInteger(key)) return compute(key);
    first ??= key;
    const list = key < first ? beforeFirst : fromFirst;
    const index = Math.abs(key - first);
    list[index] ??= compute(key);
    return list[index];
  };
}
