import { EDGE_FIELDS, type Edge, type EntryFields } from "../../core/model/presentation.js";

/** A list's fields, with the name of each edge's road. */
export function withRoadNames(fields: EntryFields | undefined): EntryFields | undefined {
  if (fields === EDGE_FIELDS) return { ...fields, name: "text" };
  return fields?.edge === EDGE_FIELDS ? { ...fields, edge: { ...EDGE_FIELDS, name: "text" } } : fields;
}

export function hasRoadNames(entries: readonly unknown[]): boolean {
  return entries.some((entry) => edgeIn(entry)?.name != null);
}

/** Takes the names out again where no edge has one, as on any graph that is no map. */
export function dropEmptyNames(entries: readonly unknown[]): void {
  if (!hasRoadNames(entries)) for (const entry of entries) delete edgeIn(entry)?.name;
}

function edgeIn(entry: unknown): Edge | null {
  const edge = (entry as { edge?: unknown } | null)?.edge ?? entry;
  return edge instanceof Object && "from" in edge ? (edge as Edge) : null;
}
