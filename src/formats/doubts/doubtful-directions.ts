import type { Graph, GraphReading } from "../../core/algorithms/graph/graph.js";
import { keyAt } from "../../core/model/keys.js";
import { quote } from "../../core/model/refusal.js";
import { ONE_WAY, TWO_WAY, waysBack } from "../graph/two-way.js";
import type { ReadingReport } from "../reading-report.js";
import { Alike } from "./alike.js";

/** For a problem that is undirected unless it is told otherwise. */
export function warnOfOneWayEdges(listed: GraphReading, way: Uint8Array, report: ReadingReport): void {
  if (!way.includes(ONE_WAY)) return;
  const wayBack = waysBack(listed.graph);
  const alone = findEdges(listed, (edge) => way[edge] === ONE_WAY && wayBack(edge) < 0);
  const found = `the file has ${alone.counted("one-way edge")} (${alone.examples})`;
  alone.warn(report, `${found}, but the problem takes each both ways: set \`directed: true\` to keep their direction`);
}

/** A two-way edge that has a row for each way counts twice: in a flow, and where one of the two closes. */
export function warnOfEdgesListedTwice(
  listed: GraphReading,
  way: Uint8Array | null,
  cause: string,
  report: ReadingReport,
): void {
  if (way && !way.includes(TWO_WAY)) return;
  const { graph } = listed;
  const wayBack = waysBack(graph);
  const isTwoWay = (edge: number): boolean => edge >= 0 && (!way || way[edge] === TWO_WAY);
  const allComeBack = graph.tail.every((_, edge) => !isTwoWay(edge) || isTwoWay(wayBack(edge)));
  const twice = findEdges(listed, (edge) => {
    const back = isTwoWay(edge) ? wayBack(edge) : -1;
    if (!isTwoWay(back) || back >= edge || graph.tail[edge] === graph.head[edge]) return false;
    return allComeBack || (way !== null && Object.is(graph.weight?.[back], graph.weight?.[edge]));
  });
  const found = `${twice.counted("edge")} that ${cause} makes two-way also ${twice.count === 1 ? "has" : "have"} a row back`;
  const advice = way ? "list each once, or mark both rows one-way" : "list each once, or set `directed: true`";
  twice.warn(report, `${found} (${twice.examples}), and so each way is there twice: ${advice}`);
}

function findEdges({ graph, placeOf }: GraphReading, isFound: (edge: number) => boolean): Alike {
  const found = new Alike();
  for (let edge = 0; edge < graph.tail.length; edge++) {
    if (isFound(edge)) found.add(endsOf(graph, edge), placeOf(edge), keyAt(graph.edges, edge));
  }
  return found;
}

function endsOf({ vertices, tail, head }: Graph, edge: number): string {
  return `${quote(keyAt(vertices, tail[edge]))} to ${quote(keyAt(vertices, head[edge]))}`;
}
