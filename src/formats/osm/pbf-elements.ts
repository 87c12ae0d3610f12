import type { PbfReader } from "pbf";
import { type NodeVisitor, type OsmFile, type PassProgress, UNITS_PER_DEGREE, type WayVisitor } from "./osm-file.js";
import { checkSameLength, LARGEST_ID, PackedNumbers } from "./packed-numbers.js";
import { eachField, eachInnerField, type PbfBlocks } from "./pbf-blocks.js";
import { PbfTags, StringTable } from "./pbf-tags.js";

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
  const lists = new ElementLists();
  let withNodes = blocks.data;
  return {
    scanWays(visitor) {
      withNodes = blocks.data.filter((block, index) => {
        progress(index / blocks.data.length);
        return blocks.decode(block, (reader) => new PrimitiveBlock(reader, lists).scanWays(visitor));
      });
    },
    scanNodes(visit) {
      withNodes.forEach((block, index) => {
        progress(index / withNodes.length);
        blocks.decode(block, (reader) => new PrimitiveBlock(reader, lists).scanNodes(visit));
      });
    },
  };
}

/** The repeated fields of the element that is being read. */
class ElementLists {
  readonly keys = new PackedNumbers();
  readonly values = new PackedNumbers();
  readonly visible = new PackedNumbers();
  readonly ids = new PackedNumbers();
  readonly lats = new PackedNumbers();
  readonly lons = new PackedNumbers();
  readonly roles = new PackedNumbers();
  readonly types = new PackedNumbers();

  clear(): this {
    this.keys.length = this.values.length = this.visible.length = this.ids.length = 0;
    this.lats.length = this.lons.length = this.roles.length = this.types.length = 0;
    return this;
  }
}

class PrimitiveBlock {
  readonly #reader: PbfReader;
  readonly #lists: ElementLists;
  readonly #strings: StringTable;
  readonly #tags: PbfTags;
  /** Where each group starts. */
  readonly #groups: number[] = [];
  #granularity = 100;
  #latOffset = 0;
  #lonOffset = 0;

  constructor(reader: PbfReader, lists: ElementLists) {
    this.#reader = reader;
    this.#lists = lists;
    this.#strings = new StringTable(reader);
    this.#tags = new PbfTags(this.#strings);
    eachField(reader, reader.length, (field) => {
      if (field === BLOCK.strings) this.#strings.read();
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
    const { ids } = this.#lists.clear();
    let id = Number.NaN;
    eachInnerField(reader, (field) => {
      if (field === ELEMENT.id) id = reader.readVarint(true);
      else if (field === WAY.nodes) ids.readDifferences(reader);
      else this.#readCommon(field);
    });
    if (this.#isVisible(0)) visitor.way(checkedId(id), ids, this.#elementTags());
  }

  #readRelation(visitor: WayVisitor): void {
    const reader = this.#reader;
    const { roles, ids, types } = this.#lists.clear();
    let id = Number.NaN;
    eachInnerField(reader, (field) => {
      if (field === ELEMENT.id) id = reader.readVarint(true);
      else if (field === RELATION.roles) roles.read(reader);
      else if (field === RELATION.ids) ids.readDifferences(reader);
      else if (field === RELATION.types) types.read(reader);
      else this.#readCommon(field);
    });
    checkSameLength(ids, roles);
    checkSameLength(ids, types);
    const members = Array.from({ length: ids.length }, (_, at) => ({
      type: MEMBER_TYPES[types.values[at]],
      id: ids.values[at],
      role: this.#strings.at(roles.values[at]),
    }));
    if (this.#isVisible(0)) visitor.relation(checkedId(id), members, this.#elementTags());
  }

  #readNode(visit: NodeVisitor): void {
    const reader = this.#reader;
    this.#lists.clear();
    let [id, lat, lon] = [Number.NaN, Number.NaN, Number.NaN];
    eachInnerField(reader, (field) => {
      if (field === ELEMENT.id) id = reader.readSVarint();
      else if (field === NODE.lat) lat = this.#units(this.#latOffset, reader.readSVarint());
      else if (field === NODE.lon) lon = this.#units(this.#lonOffset, reader.readSVarint());
      else this.#readCommon(field);
    });
    if (this.#isVisible(0)) visit(checkedId(id), lon, lat, this.#elementTags());
  }

  #readDenseNodes(visit: NodeVisitor): void {
    const reader = this.#reader;
    const { ids, lats, lons, keys } = this.#lists.clear();
    eachInnerField(reader, (field) => {
      if (field === DENSE.ids) ids.readDifferences(reader);
      else if (field === DENSE.lats) lats.readDifferences(reader);
      else if (field === DENSE.lons) lons.readDifferences(reader);
      else if (field === DENSE.tags) keys.read(reader);
      else if (field === DENSE.info) this.#readInfo();
    });
    checkSameLength(ids, lats);
    checkSameLength(ids, lons);
    const tags = this.#tags;
    // Each node's keys and values alternate and end with a 0, unless no node has any.
    for (let node = 0, at = 0; node < ids.length; node++, at++) {
      tags.size = 0;
      for (; at + 1 < keys.length && keys.values[at] !== 0; at += 2) tags.add(keys.values[at], keys.values[at + 1]);
      if (!this.#isVisible(node)) continue;
      const lon = this.#units(this.#lonOffset, lons.values[node]);
      visit(ids.values[node], lon, this.#units(this.#latOffset, lats.values[node]), tags);
    }
  }

  /** Reads a field that nodes, ways and relations all have. */
  #readCommon(field: number): void {
    if (field === ELEMENT.keys) this.#lists.keys.read(this.#reader);
    else if (field === ELEMENT.values) this.#lists.values.read(this.#reader);
    else if (field === ELEMENT.info) this.#readInfo();
  }

  #readInfo(): void {
    eachInnerField(this.#reader, (field) => field === INFO.visible && this.#lists.visible.read(this.#reader));
  }

  #isVisible(index: number): boolean {
    const { visible } = this.#lists;
    return index >= visible.length || visible.values[index] !== 0;
  }

  #elementTags(): PbfTags {
    const { keys, values } = this.#lists;
    checkSameLength(keys, values);
    this.#tags.size = 0;
    for (let at = 0; at < keys.length; at++) this.#tags.add(keys.values[at], values.values[at]);
    return this.#tags;
  }

  #eachElement(read: (kind: number) => void): void {
    for (const start of this.#groups) {
      this.#reader.pos = start;
      eachInnerField(this.#reader, read);
    }
  }

  #units(offset: number, steps: number): number {
    return Math.round((offset + this.#granularity * steps) / NANODEGREES_PER_UNIT);
  }
}

function checkedId(id: number): number {
  if (Math.abs(id) <= LARGEST_ID) return id;
  throw new Error("an id is missing or too large");
}
