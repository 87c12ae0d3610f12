import { badInput, type Place } from "../core/model/refusal.js";

/** Formats that are not read: each one's name, how its text begins, and how to convert it. */
const FOREIGN_FORMATS: readonly (readonly [name: string, sign: RegExp, advice: string])[] = [
  [
    "GML",
    /^\s*(?:(?:#|Creator|Version).*\n\s*)*graph\s*\[/,
    "convert it to GraphML, as with read_gml and write_graphml in networkx",
  ],
  [
    "DOT",
    /^\s*(?:(?:\/\/|#).*\n\s*|\/\*[^*]*\*\/\s*)*(?:strict\s+)?(?:di)?graph\b[^\n,;{]*\n?\s*\{/i,
    "convert it to GraphML, as with nx_pydot.read_dot and write_graphml in networkx",
  ],
  [
    "Pajek",
    /^\s*(?:%.*\n\s*)*\*(?:vertices\s+\d|network\b)/i,
    "convert it to GraphML, as with read_pajek and write_graphml in networkx",
  ],
  ["GEXF", /^\s*(?:<[?!][^>]*>\s*)*<gexf[\s>]/, "export it as GraphML"],
  ["KML or GPX", /^\s*(?:<[?!][^>]*>\s*)*<(?:kml|gpx)[\s>]/, "convert it with ogr2ogr -f GeoJSON"],
  [
    "GeoJSON with a feature on each line",
    /^[\s\p{Cc}]*\{(?![^\n]*"features"\s*:)[^\n]*"type"\s*:\s*"Feature"[^\n]*\}\s*(?:\n|$)/u,
    "make it one FeatureCollection, as with ogr2ogr -f GeoJSON",
  ],
  [
    "lp_solve's LP format",
    /^\s*(?:\/\*[\s\S]*?\*\/\s*|\/\/.*\n\s*){0,20}(?:max|min)(?:imi[sz]e)?\s*:[^;]*;/i,
    "convert it with lp_solve -parse FILE -wfmps OUT.mps",
  ],
];

/** Likewise for binary ones, whose first bytes are read as Latin-1. */
const BINARY_FORMATS: readonly (readonly [name: string, start: string, advice: string])[] = [
  ["an old or encrypted workbook", "\xd0\xcf\x11\xe0", "save it as .xlsx or CSV, without a password"],
  ["a shapefile", "\0\0\x27\x0a", "convert it with ogr2ogr -f GeoJSON"],
  ["a GeoPackage or SQLite database", "SQLite format 3\0", "export it as GeoJSON or CSV"],
  ["Parquet", "PAR1\x15", "export it as CSV"],
];

export function refuseForeignText(head: string, place: Place): void {
  const [name, , advice] = FOREIGN_FORMATS.find(([, sign]) => sign.test(head)) ?? [];
  if (name) throw badInput(`this is ${name}, which is not read: ${advice}`, { place });
}

export function refuseForeignBytes(bytes: Buffer, place: Place): void {
  const head = bytes.toString("latin1", 0, 16);
  const [name, , advice] = BINARY_FORMATS.find(([, start]) => head.startsWith(start)) ?? [];
  if (name) throw badInput(`this is ${name}, which is not read: ${advice}`, { place });
}
