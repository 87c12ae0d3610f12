import type { PbfReader } from "pbf";
import {
  NO_TAGS,
  type NodeVisitor,
  type OsmFile,
  type PassProgress,
  type Tags,
  UNITS_PER_DEGREE,
  type WayVisitor,
} from "./osm-file.js";
import { eachField, type PbfBlocks } from "./pbf-blocks.js";

/** The fields of the format's messages, by the numbers that its osmformat.proto gives them. */
const BLOCK = { strings: 1, group: 2, granularity: 17, latOffset: 19, lonOffset: 20 };
const GROUP = { node: 1, denseNodes: 2, way: 3, relation: 4 };
const ELEMENT = { id: 1, keys: 2, values: 3, info: 4 };
const NODE = { lat: 8, lon: 9 };
const DENSE = { ids: 1, info: 5, lats: 8, lons: 9, tags: 10 };
const WAY = { nodes: 8 };
const RELATION = { roles: 8, ids: 9, types: 10 };
const INFO = { visible: 6 };

const MEMBER_TYPES = ["node", "way", "relation"];
const NANODEGREES_PER_UNIT = 1e9 / UNITS_PER_DEGREE;

/** Holds one inflated block at a time. The second pass inflates only those in which the first saw nodes. */
export function pbfFile(blocks: PbfBlocks, progress: PassProgress): OsmFile {
  let withNodes = blocks.data;
  return {
    scanWays(visitor) {
      withNodes = blocks.data.filter((block, index) => {
        progress(index / blocks.data.length);
        return blocks.decode(block, (reader) => new PrimitiveBlock(reader).scanWays(visitor));
      });
    },
    scanNodes(visit) {
      withNodes.forEach((block, index) => {
        progress(index / withNodes.length);
        blocks.decode(block, (reader) => new PrimitiveBlock(reader).scanNodes(visit));
      });
    },
  };
}

class PrimitiveBlock {
  readonly #reader: PbfReader;
  /** Where each group and each string starts. Strings are decoded when they are first used. */
  readonly #groups: number[] = [];
  readonly #stringStarts: number[] = [];
  readonly #strings = new Map<number, string>();
  #granularity = 100;
  #latOffset = 0;
  #lonOffset = 0;

  constructor(reader: PbfReader) {
    this.#reader = reader;
    eachField(reader, reader.length, (field) => {
      if (field === BLOCK.strings) this.#eachInnerField(() => this.#stringStarts.push(reader.pos));
      else if (field === BLOCK.group) this.#groups.push(reader.pos);
      else if (field === BLOCK.granularity) this.#granularity = reader.readVarint();
      else if (field === BLOCK.latOffset) this.#latOffset = reader.readVarint(true);
      else if (field === BLOCK.lonOffset) this.#lonOffset = reader.readVarint(true);
    });
  }

  /** Says whether the block also has nodes. */
  scanWays(visitor: WayVisitor): boolean {
    let hasNodes = false;
    this.#eachElement((kind) => {
      if (kind === GROUP.way) this.#readWay(visitor);
      else if (kind === GROUP.relation) this.#readRelation(visitor);
      else hasNodes = true;
    });
    return hasNodes;
  }

  scanNodes(visit: NodeVisitor): void {
    this.#eachElement((kind) => {
      if (kind === GROUP.denseNodes) this.#readDenseNodes(visit);
      else if (kind === GROUP.node) this.#readNode(visit);
    });
  }

  #readWay(visitor: WayVisitor): void {
    const reader = this.#reader;
    const nodes: number[] = [];
    let id = Number.NaN;
    const tags = this.#readElement((field) => {
      if (field === ELEMENT.id) id = reader.readVarint(true);
      else if (field === WAY.nodes) reader.readPackedSVarint(nodes);
    });
    if (tags) visitor.way(checkedId(id), addedUp(nodes), tags);
  }

  #readRelation(visitor: WayVisitor): void {
    const reader = this.#reader;
    const [roles, ids, types]: number[][] = [[], [], []];
    let id = Number.NaN;
    const tags = this.#readElement((field) => {
      if (field === ELEMENT.id) id = reader.readVarint(true);
      else if (field === RELATION.roles) reader.readPackedVarint(roles);
      else if (field === RELATION.ids) reader.readPackedSVarint(ids);
      else if (field === RELATION.types) reader.readPackedVarint(types);
    });
    checkSameLength(ids, roles, types);
    const members = addedUp(ids).map((member, at) => ({
      type: MEMBER_TYPES[types[at]],
      id: member,
      role: this.#stringAt(roles[at]),
    }));
    if (tags) visitor.relation(checkedId(id), members, tags);
  }

  #readNode(visit: NodeVisitor): void {
    const reader = this.#reader;
    let [id, lat, lon] = [Number.NaN, Number.NaN, Number.NaN];
    const tags = this.#readElement((field) => {
      if (field === ELEMENT.id) id = reader.readSVarint();
      else if (field === NODE.lat) lat = reader.readSVarint();
      else if (field === NODE.lon) lon = reader.readSVarint();
    });
    if (tags) visit(checkedId(id), this.#units(this.#lonOffset, lon), this.#units(this.#latOffset, lat), tags);
  }

  #readDenseNodes(visit: NodeVisitor): void {
    const reader = this.#reader;
    const [ids, lats, lons, keysAndValues, visible]: number[][] = [[], [], [], [], []];
    this.#eachInnerField((field) => {
      if (field === DENSE.ids) reader.readPackedSVarint(ids);
      else if (field === DENSE.lats) reader.readPackedSVarint(lats);
      else if (field === DENSE.lons) reader.readPackedSVarint(lons);
      else if (field === DENSE.tags) reader.readPackedVarint(keysAndValues);
      else if (field === DENSE.info) this.#readVisible(visible);
    });
    checkSameLength(addedUp(ids), addedUp(lats), addedUp(lons));
    // Each node's keys and values end with a 0, unless no node has any.
    for (let node = 0, at = 0; node < ids.length; node++, at++) {
      let tags: Map<string, string> | undefined;
      for (; at < keysAndValues.length && keysAndValues[at] !== 0; at += 2) {
        tags ??= new Map();
        tags.set(this.#stringAt(keysAndValues[at]), this.#stringAt(keysAndValues[at + 1]));
      }
      if (node < visible.length && visible[node] === 0) continue;
      const [lon, lat] = [this.#units(this.#lonOffset, lons[node]), this.#units(this.#latOffset, lats[node])];
      visit(ids[node], lon, lat, tags ?? NO_TAGS);
    }
  }

  /** Gives the element's tags, or null if it is marked as deleted, and hands its other fields to `read`. */
  #readElement(read: (field: number) => void): Tags | null {
    const [keys, values, visible]: number[][] = [[], [], []];
    this.#eachInnerField((field) => {
      if (field === ELEMENT.keys) this.#reader.readPackedVarint(keys);
      else if (field === ELEMENT.values) this.#reader.readPackedVarint(values);
      else if (field === ELEMENT.info) this.#readVisible(visible);
      else read(field);
    });
    checkSameLength(keys, values);
    if (visible.includes(0)) return null;
    const tags = new Map<string, string>();
    for (let at = 0; at < keys.length; at++) tags.set(this.#stringAt(keys[at]), this.#stringAt(values[at]));
    return tags;
  }

  #readVisible(visible: number[]): void {
    this.#eachInnerField((field) => field === INFO.visible && this.#reader.readPackedVarint(visible));
  }

  #eachElement(read: (kind: number) => void): void {
    for (const start of this.#groups) {
      this.#reader.pos = start;
      this.#eachInnerField(read);
    }
  }

  #eachInnerField(read: (field: number) => void): void {
    const reader = this.#reader;
    eachField(reader, reader.readVarint() + reader.pos, read);
  }

  #units(offset: number, steps: number): number {
    return Math.round((offset + this.#granularity * steps) / NANODEGREES_PER_UNIT);
  }

  #stringAt(index: number): string {
    const known = this.#strings.get(index);
    if (known !== undefined) return known;
    if (!(index < this.#stringStarts.length)) throw new Error("a tag is not in its block's table of strings");
    const reader = this.#reader;
    const resumeAt = reader.pos;
    reader.pos = this.#stringStarts[index];
    const text = reader.readString();
    reader.pos = resumeAt;
    this.#strings.set(index, text);
    return text;
  }
}

/** Lists of ids and positions hold the difference from each to the next. */
function addedUp(differences: number[]): number[] {
  for (let at = 0, sum = 0; at < differences.length; at++) {
    sum = checkedId(sum + differences[at]);
    differences[at] = sum;
  }
  return differences;
}

function checkedId(id: number): number {
  if (Number.isSafeInteger(id)) return id;
  throw new Error("an id or a position is missing or too large");
}

function checkSameLength(first: readonly number[], ...others: (readonly number[])[]): void {
  if (others.some(({ length }) => length !== first.length)) throw new Error("lists that go together differ in length");
}
