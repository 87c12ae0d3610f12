import type { FileFormat } from "../core/model/input.js";
import { badInput } from "../core/model/refusal.js";
import type { GraphNeeds, GraphReading } from "../core/model/sources.js";
import { noWeightsAdvice } from "./doubts/edge-concerns.js";
import { warnOfNearKeys } from "./doubts/near-keys.js";
import { isDimacs, readDimacs } from "./graph/dimacs.js";
import { readEdgeTable } from "./graph/edge-table.js";
import { isJson, readGeojson } from "./graph/geojson.js";
import { isXml, readGraphml } from "./graph/graphml.js";
import { isKonect, readKonect } from "./graph/konect.js";
import { isNetworkxList, readNetworkxList } from "./graph/networkx-list.js";
import { isNodeLink, readNodeLink } from "./graph/node-link.js";
import { isStp, readStp } from "./graph/stp.js";
import { hasTntpMetadata, isTntpFlow, readTntp } from "./graph/tntp.js";
import { withWeightHint } from "./graph/weight-hint.js";
import { isMatrixMarket, readMatrixAsGraph } from "./matrix-market.js";
import { isOsm, readOsm } from "./osm/read-osm.js";
import type { TextFile } from "./text/text-file.js";

interface GraphFormat {
  readonly format: FileFormat;
  readonly hasColumns: boolean;
  claims(file: TextFile): boolean;
  read(file: TextFile, needs: GraphNeeds): GraphReading;
}

/** The first that claims a file reads it. */
const GRAPH_FORMATS: readonly GraphFormat[] = [
  { format: "OSM", hasColumns: false, claims: isOsm, read: readOsm },
  { format: "MATRIX_MARKET", hasColumns: false, claims: isMatrixMarket, read: readMatrixAsGraph },
  { format: "GRAPHML", hasColumns: true, claims: isXml, read: readGraphml },
  { format: "NODE_LINK", hasColumns: true, claims: isNodeLink, read: readNodeLink },
  { format: "GEOJSON", hasColumns: true, claims: isJson, read: readGeojson },
  { format: "DIMACS", hasColumns: false, claims: isDimacs, read: readDimacs },
  { format: "STP", hasColumns: false, claims: isStp, read: readStp },
  {
    format: "TNTP",
    hasColumns: true,
    claims: hasTntpMetadata,
    read: (file, needs) => (isTntpFlow(file) || !hasTntpMetadata(file) ? readEdgeTable : readTntp)(file, needs),
  },
  {
    format: "CSV",
    hasColumns: true,
    claims: () => true,
    read: (file, needs) =>
      (isKonect(file) ? readKonect : isNetworkxList(file) ? readNetworkxList : readEdgeTable)(file, needs),
  },
  { format: "XLSX", hasColumns: true, claims: () => false, read: readEdgeTable },
];

/** The format that the content suggests. Any text may be a table. */
export function graphFormatOf(file: TextFile): FileFormat {
  return GRAPH_FORMATS.find(({ claims }) => claims(file))?.format ?? "CSV";
}

export function readGraph(file: TextFile, needs: GraphNeeds): GraphReading {
  const place = { label: file.name };
  const reader = GRAPH_FORMATS.find(({ format, claims }) => (file.format ? format === file.format : claims(file)));
  if (!reader) throw badInput(`the format ${file.format} holds a linear program, not a graph`, { place });
  if (!reader.hasColumns && Object.values(file.columns).some(Boolean)) {
    throw badInput(`the format ${reader.format} has no columns to choose: leave \`columns\` out`, { place });
  }
  if (!file.words.isEmpty && (!reader.hasColumns || reader.format === "TNTP")) {
    throw badInput(`the format ${reader.format} has only numbers for weights: leave \`weights\` out`, { place });
  }
  if (file.profile && reader.format !== "OSM") {
    throw badInput(`only OpenStreetMap has profiles, and this is ${reader.format}: leave \`profile\` out`, { place });
  }
  file.reading.format = reader.format;
  warnOfIdleOptions(file, needs, reader.format);
  const reading =
    file.unitWeights && needs.weights !== "none" ? readUnweighed(reader, file, needs) : reader.read(file, needs);
  warnOfNearKeys(reading, file.report);
  return withWeightHint(reading, needs, reader.hasColumns);
}

function readUnweighed(reader: GraphFormat, file: TextFile, needs: GraphNeeds): GraphReading {
  if (file.columns.weight || !file.words.isEmpty) {
    const other = file.columns.weight ? "columns.weight" : "`weights`";
    throw badInput(`give \`unitWeights\` or ${other}, but not both`, { place: { label: file.name } });
  }
  const reading = reader.read(file, { ...needs, weights: "none" });
  const { graph } = reading;
  return { ...reading, graph: { ...graph, weight: new Float64Array(graph.edges.count).fill(1) } };
}

function warnOfIdleOptions(file: TextFile, needs: GraphNeeds, format: FileFormat): void {
  const { columns, unitWeights, words, hasHeader } = file;
  const warn = (option: string, reason: string): void =>
    file.report.warn(`${option} does nothing: ${reason}`, { place: { label: file.name } });
  if (needs.weights === "none") {
    if (columns.weight) warn("columns.weight", noWeightsAdvice(needs));
    if (unitWeights) warn("`unitWeights`", noWeightsAdvice(needs));
    if (!words.isEmpty) warn("`weights`", noWeightsAdvice(needs));
  }
  if (columns.capacity && !needs.capacities) {
    warn("columns.capacity", "only a transport has capacities beside its weights, which columns.weight names");
  }
  if (hasHeader !== null && format !== "CSV" && format !== "XLSX") warn("`header`", `${format} is no table`);
}
