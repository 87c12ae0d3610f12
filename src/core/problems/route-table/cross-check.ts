import { keyAt } from "../../model/keys.js";
import { sameObjective } from "../../model/optimum.js";
import type { Answerer } from "../../model/problem.js";
import { quote } from "../../model/refusal.js";
import type { Values } from "../../model/values.js";
import type { RouteTableData, TableAnswer, TableQuestion } from "./table-question.js";

type TableAnswerer = Answerer<TableQuestion, TableAnswer>;

const MOST_ENDS = 100;

/** Compares the whole table between up to 100 places; with more, or none, that between 100 evenly spread ends. */
export function crossCheck(
  { graph, places }: RouteTableData,
  values: Values,
  onKernel: TableAnswerer,
  inFull: TableAnswerer,
): string | null {
  const candidates = places?.length ?? graph.vertices.count;
  const count = Math.min(candidates, MOST_ENDS);
  const ends = Int32Array.from({ length: count }, (_, i) => Math.floor((i * candidates) / count)).map(
    (i) => places?.[i] ?? i,
  );
  const [found, right] = [onKernel, inFull].map(
    (answerer) => answerer.answer(values, { kind: "distances", from: ends, to: ends }) as Float64Array,
  );
  const cell = found.findIndex((distance, i) => !sameDistance(distance, right[i]));
  if (cell < 0) return null;
  const [from, to] = [Math.floor(cell / count), cell % count].map((i) => quote(keyAt(graph.vertices, ends[i])));
  return `from ${from} to ${to} the kernel gives ${found[cell]}, but the whole instance ${right[cell]}`;
}

function sameDistance(a: number, b: number): boolean {
  return a === Infinity || b === Infinity ? a === b : sameObjective(a, b);
}
