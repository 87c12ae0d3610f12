import { badInput, quote } from "../../core/model/refusal.js";
import type { GraphNeeds, GraphReading, VertexNumber } from "../../core/model/sources.js";
import { LineScanner } from "../text/line-scanner.js";
import type { TextFile } from "../text/text-file.js";
import { type Declared, EdgeCollector } from "./edge-collector.js";
import { readEdgeLine } from "./edge-line.js";
import { ONE_WAY, TWO_WAY } from "./two-way.js";

const KINDS = ["sp", "max", "edge", "col", "min"];
const [ARC, COMMENT, EDGE, NODE, PROBLEM] = Buffer.from("acenp");

export function isDimacs(file: TextFile): boolean {
  const scanner = new LineScanner(file);
  return findProblemLine(scanner) && /^[a-z]\w*(\s+[a-z]+)*(\s+\d+\s+\d+|\s+co\s+\d+)/i.test(scanner.restOfLine());
}

export function readDimacs(file: TextFile, needs: GraphNeeds): GraphReading {
  const scanner = new LineScanner(file);
  if (!findProblemLine(scanner)) {
    throw badInput("a DIMACS file starts with a line such as `p sp 4 5`", { place: { label: file.name } });
  }
  const { kind, ...declared } = readProblemLine(scanner);
  if (kind === "min" && !needs.capacities) {
    throw scanner.refusal(
      'a DIMACS file of the kind "p min" has costs, capacities and supplies: read it as a transport',
    );
  }
  const edges = new EdgeCollector(file, needs, { declared });
  if (kind === "min" || (kind === "max" && needs.capacities)) return readFlowLines(scanner, edges, kind);
  const weighted = needs.weights !== "none";
  while (scanner.nextLine()) {
    if (scanner.takes(ARC)) readEdgeLine(scanner, edges, ONE_WAY, weighted);
    else if (scanner.takes(EDGE)) readEdgeLine(scanner, edges, TWO_WAY, weighted);
    else if (scanner.initial !== COMMENT && !scanner.takes(NODE)) {
      throw scanner.refusal(`a line here starts with a, e, n or c, not with ${quote(scanner.word())}`);
    }
  }
  return edges.finish();
}

/** Arcs are `a from to lower capacity cost`, and supplies `n vertex amount`. A `max` file has only the capacities. */
function readFlowLines(scanner: LineScanner, edges: EdgeCollector, kind: "min" | "max"): GraphReading {
  const supplies: VertexNumber[] = [];
  while (scanner.nextLine()) {
    if (scanner.takes(ARC)) {
      const [from, to] = [scanner.wholeNumber("vertex"), scanner.wholeNumber("vertex")];
      const lower = kind === "min" ? scanner.number("lower bound") : 0;
      if (lower !== 0) throw scanner.refusal(`this arc has the lower bound ${lower}, but a transport has none but 0`);
      const [capacity, cost] = [scanner.number("capacity"), kind === "min" ? scanner.number("cost") : Number.NaN];
      scanner.endLine();
      edges.addNumbered(edges.edgeCount + 1, from, to, cost, ONE_WAY, scanner.line, capacity);
    } else if (scanner.takes(NODE)) {
      if (kind === "max") continue;
      const [vertex, number] = [scanner.wholeNumber("vertex"), scanner.number("amount")];
      if (Number.isNaN(number)) throw scanner.refusal(`vertex ${vertex} has no amount`);
      scanner.endLine();
      supplies.push({ column: "vertex", key: String(vertex), number, place: scanner.place });
    } else if (scanner.initial !== COMMENT) {
      throw scanner.refusal(`a line here starts with a, n or c, not with ${quote(scanner.word())}`);
    }
  }
  return { ...edges.finish(), supplies };
}

function findProblemLine(scanner: LineScanner): boolean {
  while (scanner.nextLine()) if (scanner.initial !== COMMENT) return scanner.takes(PROBLEM);
  return false;
}

function readProblemLine(scanner: LineScanner): Declared & { kind: string } {
  const kind = scanner.word();
  if (!KINDS.includes(kind.toLowerCase())) {
    throw scanner.refusal(`DIMACS files of the kind ${quote(`p ${kind}`)} are not read, only ${KINDS.join(", ")}`);
  }
  const vertices = scanner.wholeNumber("number of vertices");
  const edges = scanner.wholeNumber("number of edges");
  scanner.endLine();
  return { kind: kind.toLowerCase(), place: scanner.place, vertices, edges };
}
