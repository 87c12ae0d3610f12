import type { Graph } from "../../core/algorithms/graph/graph.js";
import { keyAt } from "../../core/model/keys.js";
import { badInput, quote } from "../../core/model/refusal.js";
import type { GraphNeeds, GraphReading } from "../../core/model/sources.js";
import { LineScanner } from "../text/line-scanner.js";
import type { TextFile } from "../text/text-file.js";
import { type Declared, EdgeCollector } from "./edge-collector.js";
import { FixedFields } from "./fixed-fields.js";
import { ONE_WAY } from "./two-way.js";

const FIELDS = ["init_node", "term_node", "capacity", "length", "free_flow_time"];
const END_OF_METADATA = /^[ \t]*<END OF METADATA>.*/im;
const [COMMENT, TAG] = Buffer.from("~<");

export function hasTntpMetadata({ head }: TextFile): boolean {
  return END_OF_METADATA.test(head);
}

/** A `_flow` file, which is a table. Its header may be a `~` line, which a network's would be too. */
export function isTntpFlow({ head }: TextFile): boolean {
  const below = head.split(END_OF_METADATA)[1] ?? "";
  const headings = below.split(/^[ \t]*\d/m)[0];
  return headings.split("\n").some((line) => /\bvolume\b/i.test(line) && (!line.includes("~") || isFlowHeading(line)));
}

function isFlowHeading(line: string): boolean {
  return /^[\s~]*\w+\s+\w+\s+volume\b/i.test(line) && /\bcost\b/i.test(line);
}

export function readTntp(file: TextFile, needs: GraphNeeds): GraphReading {
  if (/^[ \t]*(<TOTAL OD FLOW>|Origin[ \t]+\d)/im.test(file.head)) {
    throw badInput("a TNTP _trips file holds demands, not links: give the _net file", { place: { label: file.name } });
  }
  return readLinks(file, needs, true) ?? (readLinks(file, needs, false) as GraphReading);
}

/** Null where the nodes were taken as `numbered` up to the declared count, but a link names another. */
function readLinks(file: TextFile, needs: GraphNeeds, numbered: boolean): GraphReading | null {
  const scanner = new LineScanner(file, ";");
  const { firstThruNode, ...counts } = readMetadata(scanner);
  const vertices = numbered ? counts.vertices : undefined;
  const edges = new EdgeCollector(file, needs, { declared: { ...counts, vertices } });
  const link = new FixedFields(file, needs, FIELDS, needs.weights === "capacity" ? "capacity" : "free_flow_time");
  while (scanner.nextLine()) {
    if (scanner.initial === COMMENT || scanner.initial === TAG) continue;
    if (!scanner.hasField) {
      scanner.endLine();
      continue;
    }
    link.read(scanner);
    const { from, to, weight } = link;
    if (vertices !== undefined && (Math.max(from, to) > vertices || Math.min(from, to) < 1)) return null;
    edges.addNumbered(edges.edgeCount + 1, from, to, weight, ONE_WAY, scanner.line, link.capacity);
  }
  const reading = edges.finish();
  return { ...reading, graph: { ...reading.graph, zone: zonesOf(reading.graph, firstThruNode) } };
}

function readMetadata(scanner: LineScanner): Declared & { firstThruNode: number } {
  const tags = new Map<string, number>();
  let { place } = scanner;
  while (scanner.nextLine()) {
    const [, tag = "", value = ""] = /^<([^>]*)>\s*([^\s~;]*)/.exec(scanner.restOfLine()) ?? [];
    const name = tag.trim().toUpperCase();
    if (name === "END OF METADATA") {
      const [vertices, edges] = [tags.get("NUMBER OF NODES"), tags.get("NUMBER OF LINKS")];
      return { place, vertices, edges, firstThruNode: tags.get("FIRST THRU NODE") ?? 1 };
    }
    // -1 stands for a number that is not given.
    if (!/^(NUMBER OF (NODES|LINKS)|FIRST THRU NODE)$/.test(name) || value === "-1") continue;
    if (!/^\d+$/.test(value)) throw scanner.refusal(`<${name}> ${quote(value)} is not a whole number`);
    tags.set(name, Number(value));
    if (name !== "FIRST THRU NODE") place = scanner.place;
  }
  throw scanner.refusal("a TNTP network needs a line <END OF METADATA> above its links");
}

function zonesOf({ vertices }: Graph, firstThruNode: number): Uint8Array | null {
  if (firstThruNode <= 1) return null;
  const zone = new Uint8Array(vertices.count);
  for (let vertex = 0; vertex < zone.length; vertex++) {
    if (Number(keyAt(vertices, vertex)) < firstThruNode) zone[vertex] = 1;
  }
  return zone.includes(1) ? zone : null;
}
