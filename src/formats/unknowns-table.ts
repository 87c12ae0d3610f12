import { EdgesByEnds } from "../core/algorithms/graph/edges-by-ends.js";
import { nounOf, selectorOf } from "../core/model/declaring/item-finder.js";
import type { FileInput, UnknownInput } from "../core/model/input.js";
import type { ItemTable } from "../core/model/items.js";
import { indexOfKey } from "../core/model/keys.js";
import { badInput, type Place, quote } from "../core/model/refusal.js";
import { NO_LIMIT } from "../core/model/values.js";
import { reportColumns } from "./doubts/unused-columns.js";
import { DEFAULT_READ_LIMITS, type ReadLimits } from "./read-limits.js";
import { ReadingReport } from "./reading-report.js";
import { NAMES, TOPICS } from "./table/column-names.js";
import { ItemColumns, type Naming, namesItems } from "./table/item-columns.js";
import { NumberColumn } from "./table/number-column.js";
import { sideTable } from "./table/side-table.js";
import { yesOrNo } from "./table/table.js";
import { openText } from "./text/text-file.js";

/** A table's rows as unknowns. `resolveUnknowns` then holds them against the instance, as it does any others. */
export async function readUnknowns(
  file: FileInput,
  tables: readonly ItemTable[],
  limits: ReadLimits = DEFAULT_READ_LIMITS,
  report = new ReadingReport(),
): Promise<UnknownInput[]> {
  const text = await openText(file, limits, report);
  const table = sideTable(text, (header) => namesItems(header, text.columns));
  const { header } = table;
  const items = new ItemColumns(table, text.columns, tables);
  if (items.isEmpty) {
    const headings = unknowable(tables).map(({ kind }) => `\`${selectorOf(kind)}\``);
    if (headings.includes("`edge`")) headings.push("`from` with `to`");
    throw header.refusal(`unknowns need a header that says what they are (${headings.join(", or ")}), or \`columns\``);
  }
  const [mins, maxes] = (["min", "max"] as const).map(
    (end) => new NumberColumn(table, header.find(...NAMES[end]), end),
  );
  const availability = header.use("can_be_unavailable", header.find("can_be_unavailable"));
  // Without a max of its own, a capacity would be promised to stay within the one that is listed.
  const noMax = tables.some(({ unknown }) => unknown?.maxIsListed) ? { max: NO_LIMIT } : {};
  const inputs = Array.from(table.rows(), (row) => {
    const [min, max, canBeUnavailable] = [mins.read(row), maxes.read(row), yesOrNo(table, row, availability)];
    const place = table.placeAt(row.at);
    const naming = withSelector(items.read(row), tables, place);
    refuseExplainedAbsence(naming, tables, report, place);
    return {
      ...naming,
      ...(min > -Infinity && { min }),
      ...(max === Infinity ? noMax : !Number.isNaN(max) && { max }),
      ...(canBeUnavailable !== null && { canBeUnavailable }),
      place,
    };
  });
  const advice = "promises are read from `min`, `max` and `can_be_unavailable` alone";
  reportColumns(text, table, [{ topic: TOPICS.promise, advice }]);
  if (inputs.length === 0) report.warn("the table of unknowns has a header and no rows", header);
  return inputs;
}

/** The graph's reader may know where an edge went. */
function refuseExplainedAbsence(
  { edge, from, to }: Naming,
  tables: readonly ItemTable[],
  report: ReadingReport,
  place: Place,
): void {
  const graph = tables.find(({ kind }) => kind === "EDGE")?.graph;
  const key = edge ?? (from !== undefined && to !== undefined ? `${from}->${to}` : undefined);
  if (!graph || key === undefined || (edge !== undefined && indexOfKey(graph.edges, edge) >= 0)) return;
  const reason = report.whyAbsent(key, edge === undefined);
  if (reason === null) return;
  const ends = [indexOfKey(graph.vertices, from ?? ""), indexOfKey(graph.rightVertices ?? graph.vertices, to ?? "")];
  if (edge === undefined && new EdgesByEnds(graph).between(ends[0], ends[1]).length > 0) return;
  throw badInput(`the instance has no edge ${quote(key)}: ${reason}`, { key, place });
}

/** A key on its own is that of an edge or an element, or of the only kind of item that can be unknown. */
function withSelector(naming: Naming, tables: readonly ItemTable[], place: Place): Naming {
  const { key } = naming;
  if (key === undefined || Object.keys(naming).some((field) => field !== "key" && field !== "of")) return naming;
  const candidates = unknowable(tables);
  const meant =
    candidates.length === 1 ? candidates[0] : candidates.find(({ kind }) => kind === "EDGE" || kind === "ELEMENT");
  const holdsKey = ({ keys }: ItemTable): boolean => indexOfKey(keys, key) >= 0;
  const other = meant && holdsKey(meant) ? undefined : candidates.find(holdsKey);
  if (other) {
    const advice = `head its column \`${selectorOf(other.kind)}\``;
    throw badInput(`a key alone cannot name the ${nounOf(other.kind)} ${quote(key)}: ${advice}`, { key, place });
  }
  return meant ? { ...naming, [selectorOf(meant.kind)]: key } : naming;
}

function unknowable(tables: readonly ItemTable[]): ItemTable[] {
  return tables.filter(({ kind, unknown }) => unknown && kind !== "CAPACITY");
}
