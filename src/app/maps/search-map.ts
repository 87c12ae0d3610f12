import type { Graph } from "../../core/algorithms/graph/graph.js";
import { isGeoUri } from "../../core/maps/geo-uri.js";
import type { LatLon } from "../../core/maps/globe.js";
import { lonLatsOf } from "../../core/maps/globe.js";
import { type Nearest, nearestTo } from "../../core/maps/nearest.js";
import type { EdgeIndex } from "../../core/maps/nearest-edges.js";
import { useVertexIndex, type VertexIndex } from "../../core/maps/nearest-vertex.js";
import type { RoadLines } from "../../core/maps/road-lines.js";
import { graphAmong } from "../../core/model/items.js";
import { unpack } from "../../core/model/pack.js";
import {
  type RouteTableData,
  type TableQuestion,
  type TableRequest,
  tableQuestion,
} from "../../core/problems/route-table/table-question.js";
import type { Revision } from "../../domain/instance/instance.js";
import { loadBlob, loadData, loadTables, packedIfCited } from "../revisions/open-revision.js";
import type { Needs, Opening } from "../services.js";

/** A map is searched on this thread in microseconds, and indexed on another, when it is first searched. */
export type Indexing = Opening & Needs<"threads">;

export async function nearestOn(app: Indexing, revision: Revision, position: LatLon): Promise<Nearest | null> {
  const graph = graphAmong(await loadTables(app, revision));
  if (!graph || !lonLatsOf(graph)) return null;
  const [edges] = await Promise.all([
    loadIndex<EdgeIndex>(app, revision, "edges"),
    indexVerticesOf(app, revision, graph),
  ]);
  return nearestTo(graph, await loadLines(app, revision), edges, position);
}

/** A question for a route table, whose ends may be positions. */
export async function questionOn<Request extends TableRequest>(
  app: Indexing,
  revision: Revision,
  request: Request,
): Promise<Extract<TableQuestion, Pick<Request, "kind">>> {
  const data = (await loadData(app, revision)) as RouteTableData;
  const ends = [request.from ?? [], request.to ?? []].flat();
  if (ends.some(isGeoUri) && lonLatsOf(data.graph)) await indexVerticesOf(app, revision, data.graph);
  return tableQuestion(data, request);
}

/** Null where the file gave no bends, so that edges are straight. */
export async function loadLines(app: Opening, { facts }: Revision): Promise<RoadLines | null> {
  return facts.lines ? (await loadBlob<RoadLines>(app, facts.lines)).value : null;
}

async function indexVerticesOf(app: Indexing, revision: Revision, graph: Graph): Promise<void> {
  useVertexIndex(graph, await loadIndex<VertexIndex>(app, revision, "vertices"));
}

async function loadIndex<Index>(app: Indexing, revision: Revision, of: "vertices" | "edges"): Promise<Index | null> {
  const { workspace, instance: subject, facts } = revision;
  const lines = of === "edges" ? facts.lines : undefined;
  return app.memory.get(`index of ${of} ${facts.data.sha256} ${lines?.sha256}`, async () => {
    const data = (await loadBlob(app, facts.data)).blob;
    const task = { of, problem: facts.problem, data, lines: await packedIfCited(app, lines) };
    const packed = await app.threads.run("indexMap", task, { workspace, subject, pool: "files" });
    return { value: unpack<Index | null>(packed), bytes: packed.length };
  });
}
