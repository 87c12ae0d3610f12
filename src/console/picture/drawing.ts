import type { Graph, Roads } from "../../core/algorithms/graph/graph.js";
import type { RoadLines } from "../../core/maps/road-lines.js";
import type { Keys } from "../../core/model/keys.js";
import { type ShownContents, vertexCountOf } from "../model/contents.js";
import type { LayoutTask } from "./layout/lay-out.js";
import { boundsOf } from "./viewport.js";

/** A graph as it is drawn. The right side of a bipartite one is numbered after the left. */
export interface Drawing {
  readonly style: "map" | "layout" | "columns";
  /** x and y of each vertex in turn, with y downwards. NaN where a map does not know one. */
  readonly position: Float32Array;
  readonly tail: Int32Array;
  readonly head: Int32Array;
  readonly directed: boolean;
  readonly vertices: Keys;
  readonly rightVertices: Keys | null;
  readonly roads?: DrawnRoads;
}

export interface DrawnRoads extends Pick<Roads, "name" | "names" | "class" | "line"> {
  /** The map's `RoadLines`, in the picture's own units. */
  readonly bends: { readonly first: Int32Array; readonly points: Float32Array } | null;
}

const known = new WeakMap<Graph, Promise<Drawing>>();

export function drawingOf(graph: Graph, { hasLengths, lines }: ShownContents): Promise<Drawing> {
  const drawing = known.get(graph) ?? place(graph, hasLengths, lines);
  known.set(graph, drawing);
  return drawing;
}

async function place(graph: Graph, hasLengths: boolean, lines: RoadLines | null): Promise<Drawing> {
  const { vertices, rightVertices, directed } = graph;
  // Copies, because posting a view would copy the whole file that it lies in.
  const tail = graph.tail.slice();
  const head = graph.head.map((vertex) => vertex + (rightVertices ? vertices.count : 0));
  const shape = {
    tail,
    head,
    directed,
    vertices: detached(vertices),
    rightVertices: rightVertices && detached(rightVertices),
  };
  if (rightVertices) return { ...shape, directed: false, style: "columns", position: twoColumns(graph) };
  if (graph.position) return { ...shape, style: "map", ...onMap(graph.position, graph.roads, lines) };
  const weight = hasLengths && graph.weight ? graph.weight.slice() : null;
  return { ...shape, style: "layout", position: await layOutInWorker({ count: vertices.count, tail, head, weight }) };
}

function detached({ count, spelled }: Keys): Keys {
  return {
    count,
    spelled: spelled && { text: spelled.text.slice(), start: spelled.start.slice(), slots: new Int32Array() },
  };
}

function onMap(
  position: Float64Array,
  roads: Roads | undefined,
  lines: RoadLines | null,
): Pick<Drawing, "position" | "roads"> {
  const project = projectionOf(position);
  const bends = lines && {
    first: lines.first.slice(),
    points: Float32Array.from(lines.coordinates, (value, at) => project(value / lines.unitsPerDegree, at)),
  };
  return {
    position: Float32Array.from(position, project),
    roads: roads && {
      name: roads.name.slice(),
      names: detached(roads.names),
      class: roads.class.slice(),
      line: roads.line.slice(),
      bends,
    },
  };
}

/** Degrees are narrowed by their latitude. Counting from a corner keeps single precision enough. */
function projectionOf(position: Float64Array): (value: number, at: number) => number {
  const { left, top, width, height } = boundsOf(position);
  const inDegrees = left >= -180 && left + width <= 180 && top >= -90 && top + height <= 90 && height < 30;
  const fractional = position.some((value) => value % 1 > 0 || value % 1 < 0);
  const narrowing = inDegrees && fractional ? Math.cos(((top + height / 2) * Math.PI) / 180) : 1;
  return (value, at) => (at % 2 === 0 ? (value - left) * narrowing : top - value);
}

/** The left side keeps its order, and each right vertex stands near the middle of its partners. */
function twoColumns(graph: Graph): Float32Array {
  const left = graph.vertices.count;
  const right = vertexCountOf(graph) - left;
  const [sum, degree] = [new Float64Array(right), new Float64Array(right)];
  for (let edge = 0; edge < graph.tail.length; edge++) {
    sum[graph.head[edge]] += graph.tail[edge];
    degree[graph.head[edge]]++;
  }
  const order = Array.from(sum.keys()).sort((a, b) => sum[a] / (degree[a] || 1) - sum[b] / (degree[b] || 1));
  const position = new Float32Array(2 * (left + right));
  for (let vertex = 0; vertex < left; vertex++) position[2 * vertex + 1] = (vertex + 0.5) / left;
  for (const [row, vertex] of order.entries()) position.set([1, (row + 0.5) / right], 2 * (left + vertex));
  return position;
}

function layOutInWorker(task: LayoutTask): Promise<Float32Array> {
  const worker = new Worker(new URL("./layout/layout-worker.ts", import.meta.url), { type: "module" });
  worker.postMessage(task);
  return new Promise<Float32Array>((resolve, reject) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = ({ message }) => reject(new Error(message || "The layout could not be worked out"));
  }).finally(() => worker.terminate());
}
