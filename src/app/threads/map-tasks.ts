import type { Graph } from "../../core/algorithms/graph/graph.js";
import { indexEdges } from "../../core/maps/nearest-edges.js";
import { indexVertices } from "../../core/maps/nearest-vertex.js";
import { graphAmong } from "../../core/model/items.js";
import { pack, unpack } from "../../core/model/pack.js";
import { problemNamed } from "../../core/problems/problems.js";
import type { Blob } from "../../store/blobs.js";

/** The packed index of a map's vertices or of its edges, in shared memory. */
export function indexMap(task: {
  of: "vertices" | "edges";
  problem: string;
  data: Blob;
  lines: Blob | null;
}): Uint8Array {
  const graph = graphAmong(problemNamed(task.problem).items(unpack(task.data.content))) as Graph;
  const index =
    task.of === "vertices" ? indexVertices(graph) : indexEdges(graph, task.lines && unpack(task.lines.content));
  return pack(index, (bytes) => new SharedArrayBuffer(bytes));
}
