import { badInput, type Place, quote } from "../../core/model/refusal.js";
import type { GraphNeeds, GraphReading } from "../../core/model/sources.js";
import { overLimit } from "../read-limits.js";
import { LineScanner } from "../text/line-scanner.js";
import type { TextFile } from "../text/text-file.js";
import { EdgeCollector } from "./edge-collector.js";
import { readEdgeLine } from "./edge-line.js";
import { Positions } from "./positions.js";
import { ONE_WAY, TWO_WAY } from "./two-way.js";

const [ARC, SMALL_ARC, EDGE, SMALL_EDGE, COMMENT] = Buffer.from("AaEe#");

export function isStp({ head }: TextFile): boolean {
  return /^[ \t]*section[ \t]+graph[ \t]*$|^33d32945 STP/im.test(head);
}

export function readStp(file: TextFile, needs: GraphNeeds): GraphReading {
  const scanner = new LineScanner(file);
  const positions = new Positions();
  let reading: GraphReading | undefined;
  while (scanner.nextLine()) {
    const keyword = scanner.word().toLowerCase();
    if (keyword === "dd") readPosition(scanner, positions, file.limits.vertices);
    if (keyword !== "section" || scanner.word().toLowerCase() !== "graph") continue;
    if (reading) throw scanner.refusal("the file has a second `SECTION Graph`");
    reading = readGraphSection(scanner, file, needs);
  }
  if (!reading) throw badInput("an STP file needs a `SECTION Graph`", { place: { label: file.name } });
  return positions.onto(reading);
}

function readGraphSection(scanner: LineScanner, file: TextFile, needs: GraphNeeds): GraphReading {
  const weighted = needs.weights !== "none";
  const counts: Counts = { place: scanner.place };
  let edges: EdgeCollector | undefined;
  while (scanner.nextLine()) {
    const isEdge = scanner.takes(EDGE) || scanner.takes(SMALL_EDGE);
    if (isEdge || scanner.takes(ARC) || scanner.takes(SMALL_ARC)) {
      if (counts.vertices === undefined) throw scanner.refusal("`Nodes` must come before the first edge");
      edges ??= new EdgeCollector(file, needs, { declared: counts });
      readEdgeLine(scanner, edges, isEdge ? TWO_WAY : ONE_WAY, weighted);
    } else if (scanner.initial !== COMMENT) {
      const keyword = scanner.word();
      if (keyword.toLowerCase() === "end")
        return (edges ?? new EdgeCollector(file, needs, { declared: counts })).finish();
      readCount(scanner, keyword, counts, edges !== undefined);
    }
  }
  // Too few edges say more than the missing END does.
  (edges ?? new EdgeCollector(file, needs, { declared: counts })).finish();
  throw scanner.refusal("`SECTION Graph` has no END, so the file may be cut short");
}

interface Counts {
  place: Place;
  vertices?: number;
  edges?: number;
}

function readCount(scanner: LineScanner, keyword: string, counts: Counts, afterEdges: boolean): void {
  if (/^nodes$/i.test(keyword) && !afterEdges) {
    counts.vertices = scanner.wholeNumber("number of nodes");
  } else if (/^(edges|arcs)$/i.test(keyword)) {
    counts.edges = (counts.edges ?? 0) + scanner.wholeNumber("number of edges");
  } else {
    throw scanner.refusal(`${quote(keyword)} does not belong here in \`SECTION Graph\``);
  }
  counts.place = scanner.place;
}

function readPosition(scanner: LineScanner, positions: Positions, limit: number): void {
  const vertex = scanner.wholeNumber("vertex");
  positions.note(String(vertex), Number(scanner.decimal("x")), Number(scanner.decimal("y")));
  if (positions.count > limit) throw overLimit(scanner.place, limit, "vertices");
}
