import { quote } from "../../core/model/refusal.js";
import type { GraphNeeds } from "../../core/model/sources.js";
import { TOPICS } from "../table/column-names.js";
import { NO_COLUMN } from "../table/header.js";
import { cellOf, everyCell, type Table } from "../table/table.js";
import type { TextFile } from "../text/text-file.js";
import type { Concern } from "./unused-columns.js";

export interface Weighing {
  /** The column that gives the weights. */
  readonly weight: number;
  /** Whether the lengths of lines stand in for that column. */
  readonly isMeasured?: boolean;
}

/** What an unused column of a table of edges must not speak of. */
export function edgeConcerns(
  file: TextFile,
  needs: GraphNeeds,
  table: Table,
  { weight, isMeasured }: Weighing,
  readTags: readonly string[],
): Concern[] {
  const direction: Concern = {
    topic: TOPICS.direction,
    advice: "it turns no edge and adds none back, as a column `oneway` with yes, no or -1 would",
    isCovered: (_, __, name) => readTags.includes(name),
  };
  return [
    ...(needs.direction === "directed" || needs.mayBeDirected ? [direction] : []),
    { topic: TOPICS.state, advice: "every edge counts as open, so remove closed ones, or say no under `in_service`" },
    ...weightConcerns(file, needs, table, { weight, isMeasured }),
    { topic: TOPICS.bound, advice: "an edge takes no bounds here; promises go into the table of unknowns" },
  ];
}

function weightConcerns(file: TextFile, needs: GraphNeeds, table: Table, { weight, isMeasured }: Weighing): Concern[] {
  const { header } = table;
  const capacity = { topic: TOPICS.capacity, advice: "no edge has a limit, unless columns.capacity names it" };
  const limits = needs.capacities && !header.has("capacity") && file.columns.capacity == null ? [capacity] : [];
  if (file.columns.weight || file.unitWeights) return limits;
  if (needs.weights === "none") {
    // One weight for all edges changes no answer.
    const even = new Map<string, boolean>();
    const isCovered: Concern["isCovered"] = (cell, _, name) => {
      const column = header.names.indexOf(name);
      if (!even.has(name)) even.set(name, column >= 0 && everyCell(table, column, (other) => other === cell));
      return even.get(name) as boolean;
    };
    const topics = [TOPICS.cost, TOPICS.capacity, ...(needs.direction === "bipartite" ? [TOPICS.merit] : [])];
    return topics.map((topic) => ({ topic, advice: noWeightsAdvice(needs), isCovered }));
  }
  const taken = isMeasured
    ? "lengths in metres give"
    : weight === NO_COLUMN
      ? "no column gives"
      : `${quote(header.nameOf(weight))} gives`;
  const concern: Concern = {
    topic: needs.weights === "capacity" ? TOPICS.capacity : TOPICS.cost,
    advice: `${taken} the ${needs.weights === "capacity" ? "capacities" : "weights"}, so choose with columns.weight`,
    isCovered: (cell, row) => cell === cellOf(row, weight),
  };
  return [concern, ...limits];
}

export function noWeightsAdvice({ direction }: GraphNeeds): string {
  const other = direction === "bipartite" ? ", and the best matching by weight is the problem `assignment`" : "";
  return `this problem has no weights${other}`;
}
