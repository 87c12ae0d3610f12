import type { LineScanner } from "../text/line-scanner.js";
import type { EdgeCollector } from "./edge-collector.js";
import type { Way } from "./two-way.js";

/** Reads the rest of a line as `from to [weight]`, as DIMACS and STP have it. */
export function readEdgeLine(scanner: LineScanner, edges: EdgeCollector, way: Way, weighted: boolean): void {
  const from = scanner.wholeNumber("vertex");
  const to = scanner.wholeNumber("vertex");
  let weight = Number.NaN;
  if (weighted) weight = scanner.number("weight");
  else scanner.skipField();
  scanner.endLine();
  edges.addNumbered(edges.edgeCount + 1, from, to, weight, way, scanner.line);
}
