import { adjacency } from "../../core/algorithms/graph/adjacency.js";
import type { Graph, Roads } from "../../core/algorithms/graph/graph.js";
import { indicesWhere } from "../../core/algorithms/indices-where.js";
import { secondsFor } from "../../core/maps/roads.js";
import type { Keys } from "../../core/model/keys.js";
import type { Extract } from "./extract.js";
import { KeySpeller, spellIds } from "./key-speller.js";
import { UNITS_PER_DEGREE } from "./osm-file.js";
import type { Stretches } from "./stretches.js";

export interface RoadGraph extends Graph {
  readonly weight: Float64Array;
  readonly roads: Roads;
}

/** The stretches in each open direction: along each way, and forward before backward. */
interface Arcs {
  /** Negative for a backward one. */
  readonly line: Int32Array;
  readonly tail: Int32Array;
  readonly head: Int32Array;
  readonly way: Int32Array;
  /** 0 for an arc that is alone between its ends. The others of each way are counted from 1. */
  readonly rank: Int32Array;
}

const ARROW = "->";
const ATTRIBUTION = "© OpenStreetMap contributors";

/** An undirected graph lacks the backward edge of a two-way stretch, and has the same keys as the directed one. */
export function roadGraph(extract: Extract, stretches: Stretches, directed: boolean): RoadGraph {
  const { nodeIds, wayIds } = extract;
  const { nodeOf } = stretches;
  const all = openArcs(extract, stretches);
  rankParallels(nodeOf.length, all);
  const arcs = directed ? all : withoutWaysBack(all);
  const { tail, head, line, way } = arcs;
  const [metres, weight] = [new Float64Array(line.length), new Float64Array(line.length)];
  const [name, classes] = [new Int32Array(line.length), new Uint8Array(line.length)];
  for (let edge = 0; edge < line.length; edge++) {
    metres[edge] = stretches.metres[Math.abs(line[edge]) - 1];
    weight[edge] = secondsFor(metres[edge], extract.kmh[2 * way[edge] + Number(line[edge] < 0)]);
    name[edge] = extract.name[way[edge]];
    classes[edge] = extract.roadClass[way[edge]];
  }
  const vertices = spellIds(nodeOf.length, (vertex) => nodeIds[nodeOf[vertex]]);
  const ways = spellIds(wayIds.length, (own) => wayIds[own]);
  const labels = { names: extract.names.finish(), ways: ways.finish() };
  return {
    vertices: vertices.finish(),
    rightVertices: null,
    edges: edgeKeys(arcs, vertices, ways),
    tail,
    head,
    weight,
    directed,
    zone: null,
    position: positionsOf(nodeOf, extract),
    roads: { name, way, ...labels, class: classes, line, metres, attribution: ATTRIBUTION },
  };
}

function openArcs({ kmh }: Extract, { way, from, to }: Stretches): Arcs {
  let count = 0;
  for (let side = 0; side < 2 * way.length; side++) if (kmh[2 * way[side >> 1] + (side & 1)] > 0) count++;
  const arcs = arcsOf(() => new Int32Array(count));
  for (let side = 0, arc = 0; side < 2 * way.length; side++) {
    const stretch = side >> 1;
    const isBackward = side & 1;
    if (kmh[2 * way[stretch] + isBackward] === 0) continue;
    arcs.line[arc] = isBackward ? -stretch - 1 : stretch + 1;
    arcs.tail[arc] = isBackward ? to[stretch] : from[stretch];
    arcs.head[arc] = isBackward ? from[stretch] : to[stretch];
    arcs.way[arc++] = way[stretch];
  }
  return arcs;
}

function withoutWaysBack(arcs: Arcs): Arcs {
  const kept = indicesWhere(arcs.line.length, (arc) => arc === 0 || arcs.line[arc - 1] !== -arcs.line[arc]);
  return arcsOf((list) => kept.map((arc) => arcs[list][arc]));
}

function arcsOf(make: (list: keyof Arcs) => Int32Array): Arcs {
  return { line: make("line"), tail: make("tail"), head: make("head"), way: make("way"), rank: make("rank") };
}

function rankParallels(vertexCount: number, { tail, head, way, rank }: Arcs): void {
  const lastInto = new Int32Array(vertexCount).fill(-1);
  const { edge: byTail } = adjacency(vertexCount, tail, head);
  for (let at = 0; at < byTail.length; at++) {
    const arc = byTail[at];
    const before = lastInto[head[arc]];
    lastInto[head[arc]] = arc;
    if (before < 0 || tail[before] !== tail[arc]) continue;
    rank[before] ||= 1;
    rank[arc] = way[before] === way[arc] ? rank[before] + 1 : 1;
  }
}

function edgeKeys({ tail, head, way, rank }: Arcs, vertices: KeySpeller, ways: KeySpeller): Keys {
  const suffixOf = (edge: number): string => (rank[edge] > 1 ? `/${rank[edge]}` : "");
  let room = 0;
  for (let edge = 0; edge < tail.length; edge++) {
    room += vertices.lengthOf(tail[edge]) + ARROW.length + vertices.lengthOf(head[edge]);
    if (rank[edge] > 0) room += 1 + ways.lengthOf(way[edge]) + suffixOf(edge).length;
  }
  const keys = new KeySpeller(tail.length, room);
  for (let edge = 0; edge < tail.length; edge++) {
    keys.copy(vertices, tail[edge]);
    keys.writeText(ARROW);
    keys.copy(vertices, head[edge]);
    if (rank[edge] > 0) {
      keys.writeText("/");
      keys.copy(ways, way[edge]);
      keys.writeText(suffixOf(edge));
    }
    keys.endKey();
  }
  return keys.finish();
}

function positionsOf(nodeOf: Int32Array, { coordinates }: Extract): Float64Array {
  const position = new Float64Array(2 * nodeOf.length);
  for (let at = 0; at < position.length; at++)
    position[at] = coordinates[2 * nodeOf[at >> 1] + (at & 1)] / UNITS_PER_DEGREE;
  return position;
}
