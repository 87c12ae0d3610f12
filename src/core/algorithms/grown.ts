type Growable = Uint8Array | Uint16Array | Int32Array | Float64Array;

/** The array itself if it has room for `length` entries, else a copy at least twice as long. */
export function grown<Entries extends Growable>(entries: Entries, length: number): Entries {
  if (length <= entries.length) return entries;
  const OfSameType = entries.constructor as new (length: number) => Entries;
  const larger = new OfSameType(Math.max(length, 2 * entries.length));
  larger.set(entries);
  return larger;
}
