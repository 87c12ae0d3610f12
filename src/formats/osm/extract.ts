import { grown } from "../../core/algorithms/grown.js";
import { isLonLat, stepMetres } from "../../core/maps/globe.js";
import { roadClassOf } from "../../core/maps/road-classes.js";
import { asRoadName, KMH_PER_METRE_A_SECOND } from "../../core/maps/roads.js";
import type { Profile } from "../../core/model/input.js";
import { KeysBuilder } from "../../core/model/keys.js";
import { badInput, type Place } from "../../core/model/refusal.js";
import { overLimit, type ReadLimits } from "../read-limits.js";
import { isBlocking } from "./access.js";
import { IdSet, MOST_IDS } from "./id-set.js";
import {
  type NodeIds,
  type OsmFile,
  type RelationMember,
  type Tags,
  UNITS_PER_DEGREE,
  type WayVisitor,
} from "./osm-file.js";
import { travelOf } from "./profiles.js";
import { type Restriction, restrictionOf } from "./restrictions.js";

const MISSING = 0;
export const PASSABLE = 1;
const BLOCKING = 2;

/** Most of a road's nodes are bends, so there may be this many for each vertex that the limits allow. */
const NODES_PER_VERTEX = 10;

/** The part of a file that a profile can use. Its ways and their nodes are numbered from 0. */
export class Extract implements WayVisitor {
  readonly wayIds: number[] = [];
  readonly nodeIds: Float64Array;
  readonly names = new KeysBuilder();
  readonly restrictions: Restriction[] = [];
  /** Way `w` lists the nodes `listed[first[w]]` up to `listed[first[w + 1]]`, none twice in a row. */
  first = new Int32Array(17);
  listed = new Int32Array(16);
  /** For each way, an index into `names` or -1, its class, and its km/h forward and backward in turn. */
  name = new Int32Array(16);
  roadClass = new Uint8Array(16);
  kmh = new Float64Array(32);
  /** The ids of the ways that list a missing node. */
  readonly clipped: number[] = [];
  /** For each node, whether it is missing, passable or blocking, and its longitude and latitude in turn. */
  readonly state: Uint8Array;
  readonly coordinates: Int32Array;
  /** The seconds that a ferry takes, by its way. */
  readonly #durations = new Map<number, number>();
  readonly #nodes = new IdSet();
  readonly #seenWays = new IdSet();
  readonly #seenRelations = new IdSet();
  readonly #profile: Profile;
  readonly #place: Place;
  readonly #mostListed: number;

  constructor(file: OsmFile, profile: Profile, place: Place, limits: ReadLimits) {
    this.#profile = profile;
    this.#place = place;
    this.#mostListed = Math.min(NODES_PER_VERTEX * limits.vertices, MOST_IDS);
    file.scanWays(this);
    this.nodeIds = this.#nodes.close();
    const { listed, first, wayIds } = this;
    for (let at = 0; at < first[wayIds.length]; at++) listed[at] = this.#nodes.numberOfEntry(listed[at]);
    this.state = new Uint8Array(this.nodeIds.length);
    this.coordinates = new Int32Array(2 * this.nodeIds.length);
    if (this.nodeIds.length > 0) file.scanNodes((id, lon, lat, tags) => this.#locate(id, lon, lat, tags));
    for (let way = 0; way < wayIds.length; way++) {
      if (this.#isClipped(way)) this.clipped.push(wayIds[way]);
      else if (this.#durations.has(way)) this.#keepToDuration(way, this.#durations.get(way) as number);
    }
  }

  /** From the node that stands at `at` in the list to the one after it. */
  metresToNext(at: number): number {
    const { listed, coordinates } = this;
    const from = 2 * listed[at];
    const to = 2 * listed[at + 1];
    return stepMetres(
      coordinates[from] / UNITS_PER_DEGREE,
      coordinates[from + 1] / UNITS_PER_DEGREE,
      coordinates[to] / UNITS_PER_DEGREE,
      coordinates[to + 1] / UNITS_PER_DEGREE,
    );
  }

  way(id: number, { values: nodes, length }: NodeIds, tags: Tags): void {
    const travel = this.#isFirst(this.#seenWays, id) && travelOf(tags, this.#profile);
    if (!travel) return;
    const way = this.wayIds.push(id) - 1;
    let end = this.first[way];
    if (end + length > this.#mostListed) throw overLimit(this.#place, this.#mostListed, "nodes along roads");
    this.#reserve(way + 1, end + length);
    for (let at = 0; at < length; at++) {
      if (at === 0 || nodes[at] !== nodes[at - 1]) this.listed[end++] = this.#nodes.add(nodes[at]);
    }
    this.first[way + 1] = end;
    this.name[way] = this.#nameOf(tags.get("name")) ?? this.#nameOf(tags.get("ref")) ?? -1;
    this.kmh[2 * way] = travel.kmh[0];
    this.kmh[2 * way + 1] = travel.kmh[1];
    this.roadClass[way] = roadClassOf(tags.get("route") === "ferry" ? "ferry" : tags.get("highway"));
    if (travel.seconds > 0) this.#durations.set(way, travel.seconds);
  }

  relation(id: number, members: readonly RelationMember[], tags: Tags): void {
    const restriction = this.#isFirst(this.#seenRelations, id) && restrictionOf(id, members, tags, this.#profile);
    if (restriction) this.restrictions.push(restriction);
  }

  #nameOf(text: string | undefined): number | null {
    const name = text && asRoadName(text);
    return name ? this.names.intern(name) : null;
  }

  #isFirst(seen: IdSet, id: number): boolean {
    if (seen.count >= this.#mostListed) throw overLimit(this.#place, this.#mostListed, "ways or relations");
    return seen.addIfNew(id);
  }

  #locate(id: number, lon: number, lat: number, tags: Tags): void {
    const node = this.#nodes.numberOf(id);
    if (node < 0 || this.state[node] !== MISSING) return;
    if (!isLonLat(lon / UNITS_PER_DEGREE, lat / UNITS_PER_DEGREE)) {
      const fault = `node ${id} needs a latitude within ±90 and a longitude within ±180`;
      throw badInput(fault, { key: String(id), place: this.#place });
    }
    this.state[node] = tags.size > 0 && isBlocking(tags, this.#profile) ? BLOCKING : PASSABLE;
    this.coordinates[2 * node] = lon;
    this.coordinates[2 * node + 1] = lat;
  }

  #isClipped(way: number): boolean {
    for (let at = this.first[way]; at < this.first[way + 1]; at++) {
      if (this.state[this.listed[at]] === MISSING) return true;
    }
    return false;
  }

  #keepToDuration(way: number, seconds: number): void {
    let metres = 0;
    for (let at = this.first[way]; at + 1 < this.first[way + 1]; at++) metres += this.metresToNext(at);
    const kmh = (KMH_PER_METRE_A_SECOND * metres) / seconds;
    for (const at of [2 * way, 2 * way + 1]) if (this.kmh[at] > 0 && kmh > 0) this.kmh[at] = kmh;
  }

  #reserve(ways: number, listed: number): void {
    if (listed > this.listed.length) this.listed = grown(this.listed, listed);
    if (ways <= this.name.length) return;
    this.name = grown(this.name, ways);
    this.first = grown(this.first, this.name.length + 1);
    this.kmh = grown(this.kmh, 2 * this.name.length);
    this.roadClass = grown(this.roadClass, this.name.length);
  }
}
