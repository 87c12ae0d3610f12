import type { Graph, Roads } from "../../core/algorithms/graph/graph.js";
import { type RoadSegments, type Segment, SegmentFinder } from "../../core/maps/road-segments.js";
import type { ValueInput } from "../../core/model/input.js";
import { keyAt } from "../../core/model/keys.js";
import { badInput, type Place, quote } from "../../core/model/refusal.js";
import { UNAVAILABLE } from "../../core/model/values.js";
import { Alike } from "../doubts/alike.js";
import { reportColumns } from "../doubts/unused-columns.js";
import { NAMES, TOPICS } from "../table/column-names.js";
import { findEnds } from "../table/edge-columns.js";
import { type Header, NO_COLUMN } from "../table/header.js";
import { NumberColumn } from "../table/number-column.js";
import { sideTable } from "../table/side-table.js";
import { cellOf, type Row, type Table } from "../table/table.js";
import type { ValueTargets } from "../table/value-targets.js";
import type { TextFile } from "../text/text-file.js";

export interface SegmentRules {
  readonly graph: Graph;
  readonly segments: RoadSegments;
  readonly targets: ValueTargets;
  readonly skipCertain: boolean;
  readonly allowSurprises: boolean;
}

/** The speeds given for one edge, by the points at which their segments start. */
interface EdgeSpeeds {
  readonly speedAt: Map<number, number>;
  readonly place: Place;
}

/** A table that has one of these says more than speeds between nodes, and is an ordinary table of values. */
const OTHER_NAMES = ["key", "edge", "group", "value", "factor", "pending", ...NAMES.available, ...NAMES.unavailable];
/** OSRM lets any row add a rate and remarks, which say nothing of travel time. */
const BARE_COLUMNS = 16;
const NODE_ID = /^-?\d+$/;

const finders = new WeakMap<Graph, { readonly segments: RoadSegments; readonly finder: SegmentFinder }>();

/**
 * A table of two node ids and km/h, which as in OSRM needs no header, as a value for each edge that it touches.
 * Null for any other table.
 */
export function readSegmentSpeeds(file: TextFile, rules: SegmentRules): ValueInput[] | null {
  if (Object.values(file.columns).some(Boolean)) return null;
  const table = sideTable(file, (header) => namedColumns(header) !== null, BARE_COLUMNS);
  const columns = namedColumns(table.header) ?? bareColumns(table);
  if (!columns) return null;
  const finder = finderOf(rules);
  const values: ValueInput[] = [];
  const certain = new Alike();
  for (const [edge, { speedAt, place }] of speedsByEdge(file, table, columns, rules)) {
    const key = keyAt(rules.graph.edges, edge);
    const target = rules.targets.find({ edge: key, of: "WEIGHT" }, place);
    if (target.unknown < 0 && !rules.allowSurprises) {
      const advice = "set skipCertain to pass over such rows, or `allowSurprises` to take them";
      if (!rules.skipCertain) throw badInput(`the edge ${quote(key)} is not an unknown: ${advice}`, { key, place });
      certain.add(quote(key), place, key);
      continue;
    }
    const value = finder.secondsWith(edge, speedAt);
    values.push({
      ...rules.targets.keyOf(target),
      ...(value === UNAVAILABLE ? { available: false } : { value }),
      place,
    });
  }
  certain.warn(
    file.report,
    `skipCertain passed over the rows of ${certain.counted("certain edge")} (${certain.examples})`,
  );
  reportColumns(file, table, [
    { topic: TOPICS.state, advice: "only a speed of 0 closes a segment" },
    { topic: TOPICS.observation, advice: "all its speeds count as observed at the reveal's one time" },
  ]);
  return values;
}

function namedColumns(header: Header): number[] | null {
  const speed = header.find(...NAMES.speedKmh, "speed", "edge_speed_in_km_h");
  if (speed === NO_COLUMN || /mph|m\/s/i.test(header.names[speed])) return null;
  if (OTHER_NAMES.some((name) => header.has(name))) return null;
  const ends = findEnds(header, {}) ?? { from: header.find("from_osm_id"), to: header.find("to_osm_id") };
  return ends.from === NO_COLUMN || ends.to === NO_COLUMN ? null : [ends.from, ends.to, speed];
}

function bareColumns(table: Table): number[] | null {
  if (table.header.names.length > 0) return null;
  const [first] = table.rows();
  return first && NODE_ID.test(cellOf(first, 0)) && NODE_ID.test(cellOf(first, 1)) ? [0, 1, 2] : null;
}

function speedsByEdge(file: TextFile, table: Table, columns: number[], rules: SegmentRules): Map<number, EdgeSpeeds> {
  const ends = [table.header.use("from", columns[0]), table.header.use("to", columns[1])];
  const speeds = new NumberColumn(table, columns[2], "speedKmh");
  const [byEdge, absent] = [new Map<number, EdgeSpeeds>(), new Alike()];
  let rowCount = 0;
  for (const row of table.rows()) {
    rowCount++;
    const [place, key] = [table.placeAt(row.at), ends.map((column) => cellOf(row, column)).join("->")];
    const refusal = (fault: string): Error => badInput(`${quote(key)} ${fault}`, { key, place });
    const speed = speeds.read(row);
    if (!(speed >= 0 && speed < Infinity)) throw refusal("needs a speed in km/h, of 0 or more");
    const segments = segmentsOf(row, ends, finderOf(rules), refusal);
    if (segments.length === 0) {
      if (!rules.skipCertain)
        throw refusal("is no step along a road of the map: set skipCertain to pass over such rows");
      absent.add(quote(key), place, key);
    }
    for (const { edge, point } of segments) {
      const own = byEdge.get(edge) ?? { speedAt: new Map(), place };
      if ((own.speedAt.get(point) ?? speed) !== speed)
        throw refusal("was given another speed above: keep one of the two");
      byEdge.set(edge, own);
      own.speedAt.set(point, speed);
    }
  }
  absent.warn(
    file.report,
    `skipCertain passed over ${absent.counted("row")} for no road of the map (${absent.examples})`,
  );
  if (rowCount === 0)
    file.report.warn("the table of values has a header and no rows, so it changes nothing", table.header);
  return byEdge;
}

/** Two nodes that follow each other, or else the two ends of one edge. */
function segmentsOf(row: Row, ends: number[], finder: SegmentFinder, refusal: (fault: string) => Error): Segment[] {
  const [from, to] = ends.map((column) => cellOf(row, column));
  if (!NODE_ID.test(from) || !NODE_ID.test(to)) throw refusal("needs two node ids, each with all its digits");
  const steps = finder.between(Number(from), Number(to));
  if (steps.length > 0) return steps;
  const whole = finder.spanning(Number(from), Number(to));
  if (whole.every(({ edge }) => edge === whole[0].edge)) return whole;
  throw refusal("names parallel edges: give their segments, or a table of key,speed_kmh");
}

function finderOf({ graph, segments }: SegmentRules): SegmentFinder {
  const known = finders.get(graph);
  if (known?.segments === segments) return known.finder;
  const finder = new SegmentFinder(graph, graph.roads as Roads, segments);
  finders.set(graph, { segments, finder });
  return finder;
}
