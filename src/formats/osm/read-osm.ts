import type { Profile } from "../../core/model/input.js";
import { keyAt } from "../../core/model/keys.js";
import { badInput, type Place, quote } from "../../core/model/refusal.js";
import type { GraphNeeds, GraphReading } from "../../core/model/sources.js";
import { LARGEST_WEIGHT, NO_LIMIT } from "../../core/model/values.js";
import { Alike } from "../doubts/alike.js";
import { overLimit } from "../read-limits.js";
import type { TextFile } from "../text/text-file.js";
import { Extract } from "./extract.js";
import type { OsmFile, PassProgress } from "./osm-file.js";
import { isPbf, PbfBlocks } from "./pbf-blocks.js";
import { pbfFile } from "./pbf-elements.js";
import { findTurns } from "./restrictions.js";
import { type RoadGraph, roadGraph } from "./road-graph.js";
import { cutIntoStretches } from "./stretches.js";
import { isOsmXml, xmlFile } from "./xml-elements.js";

/** The shares of the whole at which the two passes end. Making the graph takes the rest. */
const PASS_ENDS = [0.4, 0.7];

export function isOsm(file: TextFile): boolean {
  return isPbf(file.bytes) || isOsmXml(file);
}

/** The roads that the file's profile may use, weighed in seconds. The report is given their geometry. */
export function readOsm(file: TextFile, needs: GraphNeeds): GraphReading {
  const { limits, report } = file;
  const place = { label: file.name };
  const profile = file.profile ?? "CAR";
  refuseMisuse(file, needs);
  const extract = new Extract(openOsm(file), profile, place, limits);
  const stretches = cutIntoStretches(extract);
  if (stretches.way.length === 0) throw badInput(whyNoEdge(extract, profile), { place });
  if (stretches.nodeOf.length > limits.vertices) throw overLimit(place, limits.vertices, "vertices");
  const timed = roadGraph(extract, stretches, needs.direction === "directed");
  if (timed.tail.length > limits.edges) throw overLimit(place, limits.edges, "edges");
  refuseEndless(timed, place);
  const outcome = "nodes that are missing from the file, as at the rim of an extract, so no road leads through those";
  warnOfIds(file, extract.clipped, ["way lists", "ways list"], outcome);
  const routed = withTurns(timed, extract, file);
  const graph =
    needs.weights === "none" ? { ...routed, weight: null, roads: { ...routed.roads, metres: null } } : routed;
  report.geometry = { lines: stretches.lines, segments: graph.roads.metres ? stretches.segments : null };
  const capacity = needs.capacities && new Float64Array(graph.tail.length).fill(NO_LIMIT);
  return { graph: capacity ? { ...graph, capacity } : graph, placeOf: () => place };
}

function refuseMisuse(file: TextFile, { weights, direction }: GraphNeeds): void {
  const place = { label: file.name };
  if (!isOsm(file)) throw badInput("this is neither OpenStreetMap's PBF nor its XML, whose root is <osm>", { place });
  if (direction === "bipartite") throw badInput("an OpenStreetMap file has no left and right side", { place });
  if (weights === "capacity") {
    throw badInput("OpenStreetMap gives travel times, and no capacity: set `unitWeights` to count roads", { place });
  }
}

function openOsm(file: TextFile): OsmFile {
  const { name, bytes, limits, report } = file;
  let [start, end] = [0, PASS_ENDS[0]];
  const progress: PassProgress = (share) => report.onProgress(start + share * (end - start));
  const osm = isPbf(bytes)
    ? pbfFile(new PbfBlocks(name, bytes, limits.unpackedBytes), progress)
    : xmlFile(file, progress);
  return {
    scanWays: osm.scanWays,
    scanNodes(visit) {
      [start, end] = PASS_ENDS;
      osm.scanNodes(visit);
      progress(1);
    },
  };
}

function whyNoEdge({ clipped, wayIds }: Extract, profile: Profile): string {
  const fault = `the map has no road for the profile ${profile}`;
  if (clipped.length === 0) return `${fault}: choose another \`profile\`, or export the map with its highways`;
  return `${fault}, as nodes are missing from ${clipped.length} of its ${wayIds.length} ways: export ways with their nodes`;
}

function refuseEndless({ weight, edges }: RoadGraph, place: Place): void {
  let edge = 0;
  while (edge < weight.length && weight[edge] <= LARGEST_WEIGHT) edge++;
  if (edge === weight.length) return;
  const key = keyAt(edges, edge);
  throw badInput(`edge ${quote(key)} takes over ${LARGEST_WEIGHT} s: mend its maxspeed or duration`, { key, place });
}

function withTurns(graph: RoadGraph, { restrictions }: Extract, file: TextFile): RoadGraph {
  if (!graph.directed || restrictions.length === 0) return graph;
  const { turns, unusable } = findTurns(graph, graph.roads, restrictions);
  const outcome = "ignored, for want of exactly one edge into a via node and one out of it";
  warnOfIds(file, unusable, ["turn restriction is", "turn restrictions are"], outcome);
  return turns.from.length > 0 ? { ...graph, turns } : graph;
}

function warnOfIds(file: TextFile, ids: readonly number[], [one, many]: readonly string[], outcome: string): void {
  const alike = new Alike();
  for (const id of ids) alike.add(String(id), { label: file.name }, String(id));
  alike.warn(file.report, `${alike.counted(one, many)} ${outcome} (${alike.examples})`);
}
