import type { FileFormat } from "../core/model/input.js";
import { badInput } from "../core/model/refusal.js";
import type { GraphNeeds, GraphReading } from "../core/model/sources.js";
import { isDimacs, readDimacs } from "./graph/dimacs.js";
import { readEdgeTable } from "./graph/edge-table.js";
import { isJson, readGeojson } from "./graph/geojson.js";
import { isXml, readGraphml } from "./graph/graphml.js";
import { isKonect, readKonect } from "./graph/konect.js";
import { isStp, readStp } from "./graph/stp.js";
import { hasTntpMetadata, isTntpFlow, readTntp } from "./graph/tntp.js";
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
    read: (file, needs) => (isKonect(file) ? readKonect : readEdgeTable)(file, needs),
  },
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
  return reader.read(file, needs);
}
