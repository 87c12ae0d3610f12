import { StringDecoder } from "node:string_decoder";
import { SaxesParser, type SaxesTagPlain } from "saxes";
import { badInput, quote, type Refusal } from "../../core/model/refusal.js";
import { overLimit } from "../read-limits.js";
import { linePlace, type TextFile } from "../text/text-file.js";

/** A `key`, `node` or `edge`, with the text of its `data` by key, or of its `default` under "". */
export interface GraphmlElement {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly data: Map<string, string>;
  /** Where it, or else the nearest graph around it, says that edges are undirected. */
  readonly twoWay: boolean;
  readonly line: number;
}

/** The key under which a node's data holds the label that yEd draws on it. No key in XML can be this. */
export const YED_LABEL = "\0label";

const CHUNK_BYTES = 2 ** 16;
const LONGEST_TEXT = 2 ** 26;
const DEEPEST = 1000;
const CHILDREN = new Map([
  ["graphml", ["key", "graph"]],
  ["key", ["default"]],
  ["graph", ["node", "edge", "hyperedge"]],
  ["node", ["data", "graph"]],
  ["edge", ["data", "graph"]],
]);

/** Streams a GraphML file's keys, nodes and edges, each as it closes. */
export function* graphmlElements(file: TextFile): Generator<GraphmlElement> {
  const reader = new ElementReader(file);
  const decoder = new StringDecoder();
  for (let start = 0; start < file.bytes.length; start += CHUNK_BYTES) {
    yield* reader.read(decoder.write(file.bytes.subarray(start, start + CHUNK_BYTES)));
  }
  yield* reader.read(null);
}

class ElementReader {
  readonly #file: TextFile;
  readonly #parser = new SaxesParser();
  /** The elements that are open; null for one that is not GraphML's own, or that says nothing of nodes and edges. */
  readonly #open: (GraphmlElement | null)[] = [];
  readonly #closed: GraphmlElement[] = [];
  #hasGraph = false;
  #text = "";
  #lastTag = "";
  /** The text of a label of yEd, which comes before the elements that style it. */
  #label: string | undefined;
  #tagLine = 1;
  #sinceTag = 0;
  /** Blank lines above the XML declaration, which XML itself forbids. */
  #linesAbove: number | undefined;

  constructor(file: TextFile) {
    const parser = this.#parser;
    const gather = (text: string): void => {
      this.#text += text;
    };
    this.#file = file;
    parser.on("opentagstart", () => {
      // The parser has passed the character after the name, which may have ended the line.
      this.#tagLine = this.#line - Number(parser.column === 0);
      this.#sinceTag = 0;
    });
    parser.on("opentag", (tag) => this.#opens(tag));
    parser.on("closetag", (tag) => this.#closes(tag));
    parser.on("text", gather);
    parser.on("cdata", gather);
    parser.on("doctype", (doctype) => {
      if (/<!ENTITY/i.test(doctype)) throw this.#refusal("a DOCTYPE with entities is not read: write them out");
    });
    parser.on("error", ({ message }) => {
      throw this.#refusal(`the XML is not well-formed: ${message.replace(/^\d+:\d+: /, "").slice(0, 200)}`);
    });
  }

  /** Null ends the file. */
  read(chunk: string | null): GraphmlElement[] {
    let text = chunk;
    if (text !== null && this.#linesAbove === undefined) {
      this.#linesAbove = text.slice(0, text.length - text.trimStart().length).split("\n").length - 1;
      text = text.trimStart();
    }
    this.#sinceTag += CHUNK_BYTES;
    if (this.#sinceTag > LONGEST_TEXT)
      throw overLimit(linePlace(this.#file, this.#line), LONGEST_TEXT, "bytes in one text");
    this.#parser.write(text);
    return this.#closed.splice(0);
  }

  get #line(): number {
    return this.#parser.line + (this.#linesAbove ?? 0);
  }

  #opens({ name: qualified, attributes }: SaxesTagPlain): void {
    const name = qualified.slice(qualified.indexOf(":") + 1);
    const parent = this.#open.at(-1);
    if (this.#lastTag.endsWith(":NodeLabel") && this.#text.trim() !== "") this.#label = this.#text.trim();
    this.#lastTag = qualified;
    this.#text = "";
    if (this.#open.length > DEEPEST) throw this.#refusal(`elements are nested more than ${DEEPEST} deep`);
    if (parent === undefined && name !== "graphml") {
      throw this.#refusal(`the XML's root element is ${quote(name)}, but only graphml is read`);
    }
    if (parent === null || (parent && !CHILDREN.get(parent.name)?.includes(name))) {
      if (parent && parent.name !== "data" && qualified === "edge")
        throw this.#refusal("an edge stands outside a graph");
      this.#open.push(null);
      return;
    }
    if (name === "hyperedge") throw this.#refusal("a hyperedge is not read: an edge has two ends");
    if (name === "graph" && parent?.name === "graphml") {
      if (this.#hasGraph) throw this.#refusal("the file holds a second graph: give one graph a file");
      this.#hasGraph = true;
    }
    const twoWay = this.#marksTwoWay(name, attributes) ?? parent?.twoWay ?? false;
    this.#open.push({ name, attributes, data: new Map(), twoWay, line: this.#tagLine });
  }

  #marksTwoWay(name: string, { directed, edgedefault }: GraphmlElement["attributes"]): boolean | null {
    const mark = name === "edge" ? directed : name === "graph" ? edgedefault : undefined;
    if (mark === undefined) return null;
    if (/^\s*(false|0|undirected)\s*$/i.test(mark)) return true;
    if (/^\s*(true|1|directed)\s*$/i.test(mark)) return false;
    throw this.#refusal(`${quote(mark)} says neither directed nor undirected`);
  }

  #closes({ name }: SaxesTagPlain): void {
    const element = this.#open.pop();
    const node = name.endsWith(":NodeLabel") ? this.#open.findLast((open) => open?.name === "node") : null;
    if (node && !node.data.get(YED_LABEL)) node.data.set(YED_LABEL, this.#label ?? this.#text.trim());
    if (node) this.#label = undefined;
    this.#lastTag = "";
    if (element?.name === "data" || element?.name === "default") {
      const { data } = this.#open.at(-1) as GraphmlElement;
      const key = element.attributes.key ?? "";
      if (data.has(key)) throw this.#refusal(`the data ${quote(key)} is given twice`);
      data.set(key, this.#text.trim());
    } else if (element && element.name !== "graph" && element.name !== "graphml") {
      this.#closed.push(element);
    }
    this.#text = "";
  }

  #refusal(fault: string): Refusal {
    return badInput(fault, { place: linePlace(this.#file, this.#line) });
  }
}
