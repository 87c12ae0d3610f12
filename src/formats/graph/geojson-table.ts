import { badInput, type Place, quote, type Refusal } from "../../core/model/refusal.js";
import { Alike } from "../doubts/alike.js";
import { type FieldRecord, type RecordTable, recordTable } from "../table/record-table.js";
import { asCell, fieldsOf, jsonFields, jsonMembers } from "../text/json-members.js";
import type { TextFile } from "../text/text-file.js";
import { asFeature, type Feature, isOnGlobe, positionKey } from "./geojson-features.js";

interface FeatureRecord extends FieldRecord {
  readonly feature: Feature;
}

/** A collection's lines, with their properties as columns. */
export interface FeatureTable extends RecordTable<FeatureRecord> {
  readonly onGlobe: boolean;
  /** Why no length in metres can be computed; null where the positions are degrees, or metres in a UTM zone. */
  readonly noLengths: Refusal | null;
}

const MEMBERS = ["$.type", "$.crs", "$.features.*"];
const LONGITUDE_AND_LATITUDE = /(^|[:/])CRS84$|(^|[:/])EPSG([:/][\d.]*)?[:/]4326$/i;
/** The zones on WGS 84, north and south, on ETRS89, on NAD83 and on GDA94. */
const UTM_ZONE =
  /(^|[:/])EPSG([:/][\d.]*)?[:/](32[67](0[1-9]|[1-5]\d|60)|258(2[89]|3[0-8])|269(0[1-9]|1\d|2[0-3])|283(4[89]|5[0-8]))$/i;
const LENGTH_ADVICE = "so no length is computed: set columns.weight, or reproject the file to the crs CRS84";

export function featureTable(file: TextFile): FeatureTable {
  const place = { label: file.name };
  const placeAt = featurePlacer(file.name);
  const found = { isCollection: false, crs: null as string | null, stray: null as Refusal | null };
  const skipped = new Alike();
  function* features(isSurvey: boolean): Generator<FeatureRecord> {
    for (const [name, value] of jsonMembers(file, MEMBERS)) {
      if (name === "type") found.isCollection = value === "FeatureCollection";
      if (name === "crs") found.crs = crsName(value);
      if (typeof name !== "number") continue;
      const feature = asFeature(value, placeAt(name + 1));
      if (isSurvey) {
        for (const shape of feature.otherShapes) skipped.add(shape, placeAt(name + 1));
        found.stray ??= positionRefusal(feature, placeAt(name + 1));
      }
      if (feature.lines.length > 0) yield { at: name + 1, feature, fields: jsonFields(feature.properties) };
    }
  }
  const table = recordTable(file, placeAt, () => features(false), features(true));
  const { isCollection, crs, stray } = found;
  if (!isCollection) throw badInput("this JSON is neither a GeoJSON FeatureCollection nor nodes and links", { place });
  const advice = "only lines are edges, so turn into a LineString any that is a road";
  skipped.warn(file.report, `${skipped.counted("shape is", "shapes are")} not read (${skipped.examples}): ${advice}`);
  const inDegrees = crs === null || LONGITUDE_AND_LATITUDE.test(crs);
  const foreign =
    inDegrees || UTM_ZONE.test(crs) ? null : badInput(`the crs is ${quote(crs)}, ${LENGTH_ADVICE}`, { place });
  return { ...table, onGlobe: inDegrees && !stray, noLengths: inDegrees ? stray : foreign };
}

function featurePlacer(name: string): (feature: number) => Place {
  return (feature) => ({ label: `${name} feature ${feature}` });
}

function crsName(crs: unknown): string | null {
  if (crs === null) return null;
  const { name, code } = fieldsOf(fieldsOf(crs).properties);
  return asCell(name ?? (code === undefined ? crs : `EPSG:${asCell(code)}`));
}

function positionRefusal({ lines }: Feature, place: Place): Refusal | null {
  const stray = lines.flat().find((position) => !isOnGlobe(position));
  return stray ? badInput(`${positionKey(stray)} is no longitude and latitude, ${LENGTH_ADVICE}`, { place }) : null;
}
