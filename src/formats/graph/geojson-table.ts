import { badInput, type Place, quote, type Refusal } from "../../core/model/refusal.js";
import { overLimit } from "../read-limits.js";
import { Header } from "../table/header.js";
import type { Row, Table } from "../table/table.js";
import type { TextFile } from "../text/text-file.js";
import { asCell, asLineFeature, fieldsOf, isOnGlobe, type LineFeature, positionKey } from "./geojson-features.js";
import { geojsonMembers, JsonNumber } from "./geojson-members.js";

export interface FeatureRow extends Row {
  readonly feature: LineFeature;
}

/** A collection's lines, with their properties as columns. */
export interface FeatureTable extends Table {
  rows(): Iterable<FeatureRow>;
  /** Why no length in metres can be computed; null where the positions are longitudes and latitudes. */
  readonly notOnGlobe: Refusal | null;
}

const LONGITUDE_AND_LATITUDE = /(^|[:/])CRS84$|(^|[:/])EPSG([:/][\d.]*)?[:/]4326$/i;
const LENGTH_ADVICE = "so no length is computed: set columns.weight, or reproject the file to the crs CRS84";
const MOST_PROPERTIES = 10_000;

export function featureTable(file: TextFile): FeatureTable {
  const place = { label: file.name };
  const placeAt = featurePlacer(file.name);
  const found = new Set<string>();
  let notOnGlobe: Refusal | null = null;
  let isCollection = false;
  for (const [name, value] of geojsonMembers(file)) {
    if (name === "type") isCollection = value === "FeatureCollection";
    if (name === "crs") notOnGlobe = crsRefusal(value, place) ?? notOnGlobe;
    if (typeof name !== "number") continue;
    const feature = asLineFeature(value, placeAt(name + 1));
    for (const property of Object.keys(feature?.properties ?? {})) found.add(property);
    if (found.size > MOST_PROPERTIES) throw overLimit(placeAt(name + 1), MOST_PROPERTIES, "property names");
    if (feature) notOnGlobe ??= positionRefusal(feature, placeAt(name + 1));
  }
  if (!isCollection) throw badInput("this JSON is not a GeoJSON FeatureCollection", { place });
  const names = [...found];
  const columnOf = new Map(names.map((name, column) => [name, column]));
  function* rows(): Generator<FeatureRow> {
    for (const [index, value] of geojsonMembers(file)) {
      if (typeof index !== "number") continue;
      const feature = asLineFeature(value, placeAt(index + 1));
      if (!feature) continue;
      // Each feature may have few of very many properties, so the row is sparse.
      const [cells, typed]: [string[], boolean[]] = [[], []];
      for (const [name, property] of Object.entries(feature.properties)) {
        const column = columnOf.get(name) as number;
        cells[column] = asCell(property);
        typed[column] = property instanceof JsonNumber;
      }
      yield { cells, typed, at: index + 1, feature };
    }
  }
  const { decimalComma } = file;
  return { header: new Header(names, place), decimalComma, pointMayGroup: false, rows, placeAt, notOnGlobe };
}

function featurePlacer(name: string): (feature: number) => Place {
  return (feature) => ({ label: `${name} feature ${feature}` });
}

function crsRefusal(crs: unknown, place: Place): Refusal | null {
  if (crs === null) return null;
  const { name, code } = fieldsOf(fieldsOf(crs).properties);
  const named = asCell(name ?? (code === undefined ? crs : `EPSG:${asCell(code)}`));
  return LONGITUDE_AND_LATITUDE.test(named)
    ? null
    : badInput(`the crs is ${quote(named)}, ${LENGTH_ADVICE}`, { place });
}

function positionRefusal({ lines }: LineFeature, place: Place): Refusal | null {
  const stray = lines.flat().find((position) => !isOnGlobe(position));
  return stray ? badInput(`${positionKey(stray)} is no longitude and latitude, ${LENGTH_ADVICE}`, { place }) : null;
}
