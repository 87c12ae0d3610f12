import type { ProblemInput } from "../../core/model/input.js";
import { badInput, quote } from "../../core/model/refusal.js";
import { LARGEST_WEIGHT } from "../../core/model/values.js";
import type { BlobReference } from "../../domain/payloads.js";
import { readBlob, writeBlob } from "../../store/blobs.js";
import type { Needs } from "../services.js";
import { type Attachments, citationsIn, type Fields, isFields, type ListCitation } from "./citations.js";
import { describeFile, receiveFile, type SentFile, sha256Of } from "./received-file.js";

/** Where problems' inputs hold files and graphs. Nothing else here knows one problem's input from another's. */
const FILE_FIELDS = ["file", "coordinates"];
const GRAPH_FIELDS = ["graph", "transversal"];
const LONGEST_LIST_KEPT = 200;

/** A problem's input in the form that the log keeps: small, with its files and long lists set aside and cited. */
export class DefinitionWriter {
  readonly #sent: Attachments = new Map();
  readonly #app: Needs<"store" | "instances">;
  readonly #before: number;
  readonly #workspace: string;

  /** `sameAs` goes by the latest revision before a position of the log, so that a retry means what its first try did. */
  constructor(app: Needs<"store" | "instances">, workspace: string, before = Infinity) {
    this.#before = before;
    this.#app = app;
    this.#workspace = workspace;
  }

  async write(input: ProblemInput): Promise<Fields> {
    const definition: Fields = {};
    for (const [field, value] of Object.entries(input)) {
      if (value != null) definition[field] = await this.#writeField(field, value);
    }
    return definition;
  }

  /** The content of all that a definition cites, whether it was just sent or is stored already. */
  async attachments(definition: unknown): Promise<Attachments> {
    const attachments: Attachments = new Map();
    for (const citation of citationsIn(definition)) {
      const content = this.#sent.get(citation.sha256) ?? (await readBlob(this.#app.store.sql, citation)).content;
      attachments.set(citation.sha256, content);
    }
    return attachments;
  }

  /** Stores what was sent of all that a definition cites, and gives the citations. */
  async store(definition: unknown): Promise<BlobReference[]> {
    const citations = citationsIn(definition);
    for (const { sha256 } of citations) {
      const content = this.#sent.get(sha256);
      if (content) await writeBlob(this.#app.store.sql, { sha256, content });
    }
    return citations;
  }

  async #writeField(field: string, value: unknown): Promise<unknown> {
    if (Array.isArray(value)) return isShortListOfKeys(value) ? value : this.#attachList(field, value);
    if (!isFields(value)) return value;
    if (FILE_FIELDS.includes(field) || field.endsWith("File")) return this.#attachFile(field, value);
    return GRAPH_FIELDS.includes(field) ? this.#writeGraph(field, value) : this.write(value);
  }

  async #writeGraph(field: string, graph: Fields): Promise<Fields> {
    if ([graph.edges, graph.file, graph.sameAs].filter((source) => source != null).length !== 1) {
      throw badInput(`${field} needs exactly one of \`edges\`, \`file\` and \`sameAs\``);
    }
    if (graph.sameAs == null) return this.write(graph);
    const other = await this.#app.instances.current({ workspace: this.#workspace, instance: String(graph.sameAs) });
    const revision = other.revisions.findLast(({ position }) => position < this.#before) ?? other.revisions[0];
    const shared = findGraph(revision.facts.definition);
    if (!shared) throw badInput(`instance ${quote(other.instance)} has no graph to share`, { key: other.instance });
    return { ...shared, ...(await this.write(graph)) };
  }

  async #attachFile(field: string, sent: SentFile): Promise<unknown> {
    const file = await receiveFile(sent, field);
    this.#sent.set(file.sha256, file.bytes);
    return describeFile(file);
  }

  async #attachList(field: string, list: readonly unknown[]): Promise<ListCitation> {
    checkWeightsFinite(field, list);
    const bytes = new TextEncoder().encode(JSON.stringify(list));
    const sha256 = await sha256Of(bytes);
    this.#sent.set(sha256, bytes);
    return { sha256, bytes: bytes.length, count: list.length };
  }
}

/** A literal such as 1e999 is infinite. JSON would keep it as null, which is a weight left out. */
function checkWeightsFinite(field: string, list: readonly unknown[]): void {
  const index = list.findIndex((entry) => isFields(entry) && entry.weight != null && !Number.isFinite(entry.weight));
  if (index < 0) return;
  const key = String((list[index] as Fields).key ?? index + 1);
  const fault = `${quote(key)} has a weight beyond the largest size of ${LARGEST_WEIGHT}`;
  throw badInput(fault, { key, place: { label: `${field}[${index}]` } });
}

function isShortListOfKeys(list: readonly unknown[]): boolean {
  return list.length <= LONGEST_LIST_KEPT && list.every((entry) => typeof entry === "string");
}

/** A definition with another graph in place of its own. */
export function withGraph(fields: Fields, graph: Fields): Fields {
  const replaced = (field: string, value: Fields): Fields => (field === "graph" ? graph : withGraph(value, graph));
  return Object.fromEntries(
    Object.entries(fields).map(([field, value]) => [field, isFields(value) ? replaced(field, value) : value]),
  );
}

export function findGraph(fields: Fields): Fields | undefined {
  for (const [field, value] of Object.entries(fields)) {
    const graph = isFields(value) ? (GRAPH_FIELDS.includes(field) ? value : findGraph(value)) : undefined;
    if (graph) return graph;
  }
  return undefined;
}
