import type { ProblemInput } from "../../core/model/input.js";
import { badInput, quote } from "../../core/model/refusal.js";
import { LARGEST_WEIGHT } from "../../core/model/values.js";
import type { InstanceState } from "../../domain/instance/instance.js";
import { readBlob } from "../../store/blobs.js";
import type { App } from "../app.js";
import { type Attachments, citationsIn, type Fields, isFields, type ListCitation } from "./citations.js";
import { describeFile, receiveFile, type SentFile, sha256Of } from "./received-file.js";

/** Where problems' inputs hold files and graphs. Nothing else here knows one problem's input from another's. */
const FILE_FIELDS = ["file", "coordinates"];
const GRAPH_FIELDS = ["graph", "transversal"];
const LONGEST_LIST_KEPT = 200;

/** A problem's input in the form that the log keeps: small, with its files and long lists set aside and cited. */
export class DefinitionWriter {
  readonly attachments: Attachments = new Map();
  readonly #app: App;
  readonly #workspace: string;

  constructor(app: App, workspace: string) {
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
    const other = await this.#app.instances.need({ workspace: this.#workspace, instance: String(graph.sameAs) });
    const own = await this.write(graph);
    const shared = { ...graphOf(other), ...own };
    for (const citation of citationsIn(shared)) {
      if (this.attachments.has(citation.sha256)) continue;
      this.attachments.set(citation.sha256, (await readBlob(this.#app.store.sql, citation)).content);
    }
    return shared;
  }

  async #attachFile(field: string, sent: SentFile): Promise<unknown> {
    const file = await receiveFile(sent, field);
    this.attachments.set(file.sha256, file.bytes);
    return describeFile(file);
  }

  async #attachList(field: string, list: readonly unknown[]): Promise<ListCitation> {
    checkWeightsFinite(field, list);
    const bytes = new TextEncoder().encode(JSON.stringify(list));
    const sha256 = await sha256Of(bytes);
    this.attachments.set(sha256, bytes);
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

function graphOf({ instance, registered }: InstanceState): Fields {
  const graph = findGraph(registered.payload.definition);
  if (!graph) throw badInput(`instance ${quote(instance)} has no graph to share`, { key: instance });
  return graph;
}

function findGraph(fields: Fields): Fields | undefined {
  for (const [field, value] of Object.entries(fields)) {
    const graph = isFields(value) ? (GRAPH_FIELDS.includes(field) ? value : findGraph(value)) : undefined;
    if (graph) return graph;
  }
  return undefined;
}
