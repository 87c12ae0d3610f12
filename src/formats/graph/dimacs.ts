import { badInput, quote } from "../../core/model/refusal.js";
import type { GraphNeeds, GraphReading } from "../../core/model/sources.js";
import { LineScanner } from "../text/line-scanner.js";
import type { TextFile } from "../text/text-file.js";
import { type Declared, EdgeCollector } from "./edge-collector.js";
import { readEdgeLine } from "./edge-line.js";
import { ONE_WAY, TWO_WAY } from "./two-way.js";

const KINDS = ["sp", "max", "edge", "col"];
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
  const edges = new EdgeCollector(file, needs, { declared: readProblemLine(scanner) });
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

function findProblemLine(scanner: LineScanner): boolean {
  while (scanner.nextLine()) if (scanner.initial !== COMMENT) return scanner.takes(PROBLEM);
  return false;
}

function readProblemLine(scanner: LineScanner): Declared {
  const kind = scanner.word();
  if (!KINDS.includes(kind.toLowerCase())) {
    throw scanner.refusal(`DIMACS files of the kind ${quote(`p ${kind}`)} are not read, only ${KINDS.join(", ")}`);
  }
  const vertices = scanner.wholeNumber("number of vertices");
  const edges = scanner.wholeNumber("number of edges");
  scanner.endLine();
  return { place: scanner.place, vertices, edges };
}
