import type { GraphNeeds, GraphReading } from "../../core/model/sources.js";
import { LineScanner } from "../text/line-scanner.js";
import { linePlace, type TextFile } from "../text/text-file.js";
import { EdgeCollector } from "./edge-collector.js";
import { FixedFields } from "./fixed-fields.js";
import { ONE_WAY, TWO_WAY } from "./two-way.js";

const FIELDS = ["from", "to", "weight", "time"];
const FIRST_LINE = /^\s*%[ \t]+(sym|asym|bip)(?=\s|$)/;
const COUNTS = /^%\s*(\d+)(?:\s+(\d+))?(?:\s+(\d+))?$/;
const [PERCENT, HASH] = Buffer.from("%#");

export function isKonect({ head }: TextFile): boolean {
  return FIRST_LINE.test(head);
}

export function readKonect(file: TextFile, needs: GraphNeeds): GraphReading {
  const scanner = new LineScanner(file);
  const structure = readStructure(scanner, needs);
  let more = scanner.nextLine();
  const counts = more && scanner.initial === PERCENT ? COUNTS.exec(scanner.restOfLine()) : null;
  const [count, left, right] = [1, 2, 3].map((group) => (counts?.[group] ? Number(counts[group]) : undefined));
  const vertices = structure === "bip" && right === undefined ? undefined : left;
  const rightVertices = structure === "bip" ? right : undefined;
  const declared = { place: linePlace(file, scanner.line), edges: count, vertices, rightVertices, open: true };
  const edges = new EdgeCollector(file, needs, { declared });
  const row = new FixedFields(file, needs, FIELDS, "weight");
  const way = structure === "sym" ? TWO_WAY : ONE_WAY;
  for (; more; more = scanner.nextLine()) {
    if (!scanner.hasField || scanner.initial === PERCENT || scanner.initial === HASH) continue;
    if (row.read(scanner) > FIELDS.length) throw scanner.refusal(`a KONECT row holds at most ${FIELDS.join(", ")}`);
    edges.addNumbered(edges.edgeCount + 1, row.from, row.to, row.weight, way, scanner.line);
  }
  return edges.finish();
}

function readStructure(scanner: LineScanner, needs: GraphNeeds): string {
  scanner.nextLine();
  const [, structure, ...traits] = scanner.restOfLine().split(/[\s,]+/);
  if (traits.includes("dynamic")) {
    throw scanner.refusal("a dynamic network lists removals among its edges: give the edges at one moment");
  }
  if (structure === "bip" && needs.direction !== "bipartite") {
    throw scanner.refusal(
      "`bip` numbers each side from 1, so it fits only a bipartite matching or transversal matroid",
    );
  }
  return structure;
}
