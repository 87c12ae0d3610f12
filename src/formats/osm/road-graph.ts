import { adjacency } from "../../core/algorithms/graph/adjacency.js";
import type { Graph, Roads } from "../../core/algorithms/graph/graph.js";
import { indicesWhere } from "../../core/algorithms/indices-where.js";
import { secondsFor } from "../../core/maps/roads.js";
import { type Keys, KeysBuilder } from "../../core/model/keys.js";
import type { Extract } from "./extract.js";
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
}

const ATTRIBUTION = "© OpenStreetMap contributors";

/** An undirected graph lacks the backward edge of a two-way stretch, and has the same keys as the directed one. */
export function roadGraph(extract: Extract, stretches: Stretches, directed: boolean): RoadGraph {
  const arcs = openArcs(extract, stretches);
  const kept = indicesWhere(arcs.line.length, (arc) => directed || arc === 0 || arcs.line[arc - 1] !== -arcs.line[arc]);
  const line = kept.map((arc) => arcs.line[arc]);
  const way = line.map((own) => stretches.way[Math.abs(own) - 1]);
  const [metres, weight] = [new Float64Array(line.length), new Float64Array(line.length)];
  for (let edge = 0; edge < line.length; edge++) {
    metres[edge] = stretches.metres[Math.abs(line[edge]) - 1];
    weight[edge] = secondsFor(metres[edge], extract.kmh[2 * way[edge] + Number(line[edge] < 0)]);
  }
  const { nodeOf } = stretches;
  return {
    vertices: keysOf(nodeOf.length, (vertex) => String(extract.nodes.idAt(nodeOf[vertex]))),
    rightVertices: null,
    edges: edgeKeys(extract, stretches, arcs, kept),
    tail: kept.map((arc) => arcs.tail[arc]),
    head: kept.map((arc) => arcs.head[arc]),
    weight,
    directed,
    zone: null,
    position: new Float64Array(2 * nodeOf.length).map(
      (_, at) => extract.coordinates[2 * nodeOf[at >> 1] + (at & 1)] / UNITS_PER_DEGREE,
    ),
    roads: {
      name: way.map((own) => extract.name[own]),
      names: extract.names.finish(),
      way,
      ways: keysOf(extract.ways.count, (own) => String(extract.ways.idAt(own))),
      class: new Uint8Array(way.length).map((_, edge) => extract.roadClass[way[edge]]),
      line,
      metres,
      attribution: ATTRIBUTION,
    },
  };
}

function openArcs({ kmh }: Extract, { way, from, to }: Stretches): Arcs {
  const line = indicesWhere(2 * way.length, (arc) => kmh[2 * way[arc >> 1] + (arc & 1)] > 0).map((arc) =>
    arc & 1 ? -(arc >> 1) - 1 : (arc >> 1) + 1,
  );
  return {
    line,
    tail: line.map((own) => (own > 0 ? from[own - 1] : to[-own - 1])),
    head: line.map((own) => (own > 0 ? to[own - 1] : from[-own - 1])),
  };
}

function edgeKeys({ nodes, ways }: Extract, { nodeOf, way }: Stretches, arcs: Arcs, kept: Int32Array): Keys {
  const wayOf = (arc: number): number => way[Math.abs(arcs.line[arc]) - 1];
  const rank = rankParallels(nodeOf.length, arcs, wayOf);
  return keysOf(kept.length, (edge) => {
    const arc = kept[edge];
    const ends = `${nodes.idAt(nodeOf[arcs.tail[arc]])}->${nodes.idAt(nodeOf[arcs.head[arc]])}`;
    return rank[arc] === 0 ? ends : `${ends}/${ways.idAt(wayOf(arc))}${rank[arc] > 1 ? `/${rank[arc]}` : ""}`;
  });
}

/** 0 for an arc that is alone between its ends. The others of each way are counted from 1. */
function rankParallels(vertexCount: number, { tail, head }: Arcs, wayOf: (arc: number) => number): Int32Array {
  const rank = new Int32Array(tail.length);
  const lastInto = new Int32Array(vertexCount).fill(-1);
  for (const arc of adjacency(vertexCount, tail, head).edge) {
    const before = lastInto[head[arc]];
    lastInto[head[arc]] = arc;
    if (before < 0 || tail[before] !== tail[arc]) continue;
    rank[before] ||= 1;
    rank[arc] = wayOf(before) === wayOf(arc) ? rank[before] + 1 : 1;
  }
  return rank;
}

function keysOf(count: number, keyOf: (index: number) => string): Keys {
  const keys = new KeysBuilder();
  for (let index = 0; index < count; index++) keys.intern(keyOf(index));
  return keys.finish();
}
