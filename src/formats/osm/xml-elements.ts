import { StringDecoder } from "node:string_decoder";
import { SaxesParser, type SaxesTagPlain } from "saxes";
import { badInput, quote, type Refusal } from "../../core/model/refusal.js";
import { linePlace, type TextFile } from "../text/text-file.js";
import { type OsmFile, type PassProgress, type RelationMember, UNITS_PER_DEGREE } from "./osm-file.js";

/** A child of the root, with what its own children say. */
interface OsmElement {
  readonly kind: string;
  readonly id: number;
  readonly attributes: SaxesTagPlain["attributes"];
  readonly tags: Map<string, string>;
  readonly nodes: number[];
  readonly members: RelationMember[];
}

const CHUNK_BYTES = 2 ** 20;
const BEFORE_ROOT = /<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>]*>|\s+/sy;

export function isOsmXml({ head }: Pick<TextFile, "head">): boolean {
  let root = 0;
  for (BEFORE_ROOT.lastIndex = 0; BEFORE_ROOT.test(head); ) root = BEFORE_ROOT.lastIndex;
  return /^<osm[\s>/]/.test(head.slice(root));
}

export function xmlFile(file: TextFile, progress: PassProgress): OsmFile {
  if (file.bytes.lastIndexOf("</osm") < 0 && !/<osm\b[^<]*\/>/.test(file.head)) {
    throw badInput("the OpenStreetMap XML is cut short, as it lacks </osm>: download it again", {
      place: { label: file.name },
    });
  }
  return {
    scanWays: (visitor) =>
      scan(file, ["way", "relation"], progress, ({ kind, id, nodes, members, tags }) =>
        kind === "way"
          ? visitor.way(id, { values: nodes, length: nodes.length }, tags)
          : visitor.relation(id, members, tags),
      ),
    scanNodes: (visit) =>
      scan(file, ["node"], progress, ({ id, attributes: { lon, lat }, tags }) => {
        // Overpass lists nodes by their ids alone when asked to. Those count as missing.
        if (lon !== undefined || lat !== undefined) visit(id, unitsOf(lon), unitsOf(lat), tags);
      }),
  };
}

function scan(file: TextFile, kinds: string[], progress: PassProgress, visit: (element: OsmElement) => void): void {
  const parser = new SaxesParser();
  const refusal = (fault: string): Refusal => badInput(fault, { place: linePlace(file, parser.line) });
  const idOf = ({ name, attributes }: SaxesTagPlain, attribute: string): number => {
    const text = attributes[attribute] ?? "";
    if (/^-?\d+$/.test(text) && Number.isSafeInteger(Number(text))) return Number(text);
    throw refusal(`the ${attribute} of <${name}> must be a whole number, and is ${quote(text)}`);
  };
  let element: OsmElement | null = null;
  let depth = 0;
  parser.on("error", ({ message }) => {
    throw refusal(`the OpenStreetMap XML is damaged: ${message.replace(/^\d+:\d+: /, "")}`);
  });
  parser.on("opentag", (tag) => {
    const { name, attributes } = tag;
    if (++depth === 2 && kinds.includes(name) && attributes.visible !== "false" && attributes.action !== "delete") {
      element = { kind: name, id: idOf(tag, "id"), attributes, tags: new Map(), nodes: [], members: [] };
    }
    if (depth !== 3 || !element) return;
    if (name === "tag") element.tags.set(attributes.k, attributes.v ?? "");
    else if (name === "nd") element.nodes.push(idOf(tag, "ref"));
    else if (name === "member")
      element.members.push({ type: attributes.type, id: idOf(tag, "ref"), role: attributes.role });
  });
  parser.on("closetag", () => {
    if (depth-- !== 2 || !element) return;
    visit(element);
    element = null;
  });
  const decoder = new StringDecoder();
  for (let start = 0; start < file.bytes.length; start += CHUNK_BYTES) {
    progress(start / file.bytes.length);
    parser.write(decoder.write(file.bytes.subarray(start, start + CHUNK_BYTES)));
  }
  parser.close();
}

function unitsOf(degrees: string | undefined): number {
  return degrees?.trim() ? Math.round(Number(degrees) * UNITS_PER_DEGREE) : Number.NaN;
}
