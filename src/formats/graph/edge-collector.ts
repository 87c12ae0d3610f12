import type { Graph } from "../../core/algorithms/graph/graph.js";
import { GraphBuilder } from "../../core/algorithms/graph/graph-builder.js";
import { grown } from "../../core/algorithms/grown.js";
import { asKey, checkKey } from "../../core/model/key.js";
import { keyAt } from "../../core/model/keys.js";
import { badInput, type Place } from "../../core/model/refusal.js";
import type { GraphNeeds, GraphReading } from "../../core/model/sources.js";
import { NO_LIMIT } from "../../core/model/values.js";
import { warnOfEdgesListedTwice, warnOfOneWayEdges } from "../doubts/doubtful-directions.js";
import { overLimit, refuseMiscount } from "../read-limits.js";
import { linePlacer, type TextFile } from "../text/text-file.js";
import { refuseMixedSides, settleRowsBack, TWO_WAY, type Way, withEdgesBack } from "./two-way.js";

/** What a file says of its size before it lists its edges. */
export interface Declared {
  readonly place: Place;
  /** The vertices are 1 up to this. */
  readonly vertices?: number;
  /** Given only by a file that knows its two sides apart. */
  readonly rightVertices?: number;
  readonly edges?: number;
  /** Edges may name further vertices. */
  readonly open?: boolean;
}

const FEWEST_BYTES_PER_EDGE = 4;
const MOST_CLOSURES_EXPLAINED = 100_000;

/** Gathers a file's edges within the limits, and gives two-way edges the meaning that the problem needs. */
export class EdgeCollector {
  readonly #file: TextFile;
  readonly #needs: GraphNeeds;
  readonly #placeAt: (at: number) => Place;
  readonly #builder: GraphBuilder;
  readonly #declared: Declared | undefined;
  /** Whether the vertices are the declared numbers. A bipartite problem cannot tell which side those are on. */
  readonly #numbered: boolean;
  #at = new Int32Array(16);
  #way = new Uint8Array(16);
  /** Where each closed edge stood, by its key and by its ends. */
  readonly #closed = new Map<string, number>();
  #closedCount = 0;
  #hasUnlimited = false;

  /** Each edge comes from some `at`: a line, unless `placeAt` reads it otherwise. */
  constructor(file: TextFile, needs: GraphNeeds, options: { declared?: Declared; placeAt?(at: number): Place } = {}) {
    const { declared, placeAt = linePlacer(file.name) } = options;
    this.#file = file;
    this.#needs = needs;
    this.#placeAt = placeAt;
    this.#declared = declared;
    if (declared) refuseOverLimits(declared, file, needs);
    const sided = needs.direction !== "bipartite" || declared?.rightVertices !== undefined;
    this.#numbered = sided && declared?.vertices !== undefined;
    const numbered = this.#numbered ? declared?.vertices : 0;
    this.#builder = new GraphBuilder(needs, (edge) => placeAt(this.#at[edge]), numbered, declared?.rightVertices);
    this.#reserve(Math.min(declared?.edges ?? 0, Math.ceil(file.bytes.length / FEWEST_BYTES_PER_EDGE)));
  }

  /** Closed edges count too. */
  get edgeCount(): number {
    return this.#builder.edgeCount + this.#closedCount;
  }

  /** Declares a vertex, which need have no edge, and gives its number. */
  vertex(text: string, at: number): number {
    return this.#intern("vertices", text, at);
  }

  /** `key` is a user's text, or a position from 1. */
  addNamed(
    key: string | number,
    from: string,
    to: string,
    weight: number,
    way: Way,
    at: number,
    capacity?: number,
  ): void {
    this.#add(key, this.#intern("vertices", from, at), this.#intern("heads", to, at), weight, way, at, capacity);
  }

  /** For ends that are whole numbers, which a declared range must hold unless it is open. */
  addNumbered(
    key: string | number,
    from: number,
    to: number,
    weight: number,
    way: Way,
    at: number,
    capacity?: number,
  ): void {
    const most = this.#declared?.vertices ?? 0;
    const mostRight = this.#declared?.rightVertices ?? most;
    const fromFits = from >= 1 && from <= most;
    const fits = fromFits && to >= 1 && to <= mostRight;
    if (!fits && this.#declared?.vertices !== undefined && !this.#declared.open) {
      throw fromFits ? this.#outOfRange(to, mostRight, at) : this.#outOfRange(from, most, at);
    }
    if (fits && this.#numbered) this.#add(key, from - 1, to - 1, weight, way, at, capacity);
    else this.addNamed(key, String(from), String(to), weight, way, at, capacity);
  }

  /** An edge that is closed gives only its ends. */
  leaveOut(key: string | number, from: string, to: string, at: number): void {
    this.#close(key, this.#intern("vertices", from, at), this.#intern("heads", to, at), at);
  }

  /** `marks` names the column that made edges two-way, if one did. */
  finish(marks?: string): GraphReading {
    const reading = this.#finish(marks);
    return this.#hasUnlimited ? { ...reading, hasUnlimited: true } : reading;
  }

  #finish(marks: string | undefined): GraphReading {
    const count = this.#builder.edgeCount;
    const { name, limits, report } = this.#file;
    const declared = this.#declared;
    if (declared?.edges !== undefined) refuseMiscount(declared.edges, this.edgeCount, "edges", declared.place);
    if (count === 0)
      throw badInput(`the file has no edges${this.#closedCount > 0 ? " that are open" : ""}`, {
        place: { label: name },
      });
    const listed = reading(this.#builder.finish(), this.#at, this.#placeAt);
    const way = this.#way.subarray(0, count);
    settleRowsBack(listed.graph, way);
    this.#warnOfDirections(listed, way, marks);
    if (this.#closedCount > 0) report.explainAbsence(closureFinder(this.#closed, this.#placeAt));
    if (!way.includes(TWO_WAY) || this.#needs.direction === "undirected") return listed;
    if (this.#needs.direction === "bipartite") return refuseMixedSides(listed, way);
    if (way.every((mark) => mark === TWO_WAY)) return { ...listed, graph: { ...listed.graph, directed: false } };
    return withEdgesBack(listed, way, this.#needs, limits.edges);
  }

  #add(
    key: string | number,
    tail: number,
    head: number,
    weight: number,
    way: Way,
    at: number,
    capacity?: number,
  ): void {
    const edge = this.#builder.edgeCount;
    if (weight === Infinity && this.#needs.weights !== "capacity") {
      this.#close(key, tail, head, at);
      return;
    }
    if (weight === Infinity) this.#hasUnlimited = true;
    if (edge >= this.#file.limits.edges) throw overLimit(this.#placeAt(at), this.#file.limits.edges, "edges");
    if (edge === this.#at.length) this.#reserve(edge + 1);
    this.#at[edge] = at;
    this.#way[edge] = way;
    this.#builder.addEdge(
      typeof key === "number" ? key : this.#key(key, "the edge's key", at),
      tail,
      head,
      weight === Infinity ? NO_LIMIT : weight,
      capacity,
    );
  }

  #close(key: string | number, tail: number, head: number, at: number): void {
    const { vertices, heads } = this.#builder;
    const { edges: limit } = this.#file.limits;
    if (++this.#closedCount > limit) throw overLimit(this.#placeAt(at), limit, "edges");
    if (this.#closedCount > MOST_CLOSURES_EXPLAINED) return;
    this.#closed.set(String(key), at).set(`${keyAt(vertices, tail)}->${keyAt(heads, head)}`, at);
  }

  #warnOfDirections(listed: GraphReading, way: Uint8Array, marks: string | undefined): void {
    const { direction, weights, mayBeDirected } = this.#needs;
    const { report } = this.#file;
    if (direction === "undirected" && mayBeDirected) warnOfOneWayEdges(listed, way, report);
    if (direction === "undirected" && weights === "capacity") {
      warnOfEdgesListedTwice(listed, null, "`directed: false`", report);
    } else if (direction === "directed" && (weights === "capacity" || (weights !== "none" && marks))) {
      warnOfEdgesListedTwice(listed, way, marks ?? "the file", report);
    }
  }

  #intern(side: "vertices" | "heads", text: string, at: number): number {
    const { vertices, heads } = this.#builder;
    const vertex = (side === "heads" ? heads : vertices).intern(this.#key(text, "the vertex", at));
    const count = vertices.count + (heads === vertices ? 0 : heads.count);
    if (count > this.#file.limits.vertices) throw overLimit(this.#placeAt(at), this.#file.limits.vertices, "vertices");
    return vertex;
  }

  #key(text: string, role: string, at: number): string {
    return asKey(text) ?? checkKey(text, role, this.#placeAt(at));
  }

  #reserve(count: number): void {
    this.#builder.reserve(count);
    this.#at = grown(this.#at, count);
    this.#way = grown(this.#way, count);
  }

  #outOfRange(vertex: number, most: number, at: number): Error {
    const fault = `vertex ${vertex} is out of range: the file declares the vertices 1 to ${most}`;
    return badInput(fault, { key: String(vertex), place: this.#placeAt(at) });
  }
}

function refuseOverLimits(declared: Declared, { limits }: TextFile, needs: GraphNeeds): void {
  const { place, edges = 0, vertices = 0, rightVertices = 0 } = declared;
  const total = vertices + (needs.direction === "bipartite" ? rightVertices : 0);
  if (edges > limits.edges) throw overLimit(place, limits.edges, `edges, as it declares ${edges}`);
  if (total > limits.vertices) throw overLimit(place, limits.vertices, `vertices, as it declares ${total}`);
}

/** Made apart from the collector, so that it does not keep the file alive. */
function reading(graph: Graph, at: Int32Array, placeAt: (at: number) => Place): GraphReading {
  return { graph, placeOf: (edge) => placeAt(at[edge]) };
}

function closureFinder(closed: Map<string, number>, placeAt: (at: number) => Place): (key: string) => string | null {
  return (key) => {
    const at = closed.get(key);
    return at === undefined
      ? null
      : `${placeAt(at).label} lists it as closed, so list it as open and reveal it unavailable`;
  };
}
