/** Where a matrix has entries: column `c` has those from `first[c]` up to `first[c + 1]`, no two in one row. */
export interface ColumnPattern {
  readonly rowCount: number;
  readonly first: Int32Array;
  readonly row: Int32Array;
}

export interface ResidueMatrix extends ColumnPattern {
  readonly prime: number;
  readonly value: Int32Array;
}

/** Drops the empty rows and numbers the others by their entries, fewest first. Pivots on low rows then fill in less. */
export function sparsestRowsFirst({ first, row }: Omit<ColumnPattern, "rowCount">): ColumnPattern {
  const entriesIn = new Map<number, number>();
  for (const each of row) entriesIn.set(each, (entriesIn.get(each) ?? 0) + 1);
  const numberOf = new Map([...entriesIn].sort((a, b) => a[1] - b[1]).map(([each], number) => [each, number]));
  return { rowCount: numberOf.size, first, row: row.map((each) => numberOf.get(each) as number) };
}
