import { deflateSync } from "node:zlib";
import { PbfWriter } from "pbf";

export interface OsmElement {
  readonly id: number;
  readonly tags?: Readonly<Record<string, string>>;
}

export interface OsmNode extends OsmElement {
  readonly lon: number;
  readonly lat: number;
}

export interface OsmWay extends OsmElement {
  readonly nodes: readonly number[];
}

export interface OsmRelation extends OsmElement {
  readonly members: readonly { readonly type: string; readonly id: number; readonly role: string }[];
}

export interface OsmElements {
  readonly nodes?: readonly OsmNode[];
  readonly ways?: readonly OsmWay[];
  readonly relations?: readonly OsmRelation[];
}

type StringIndexer = (text: string) => number;

const MEMBER_TYPES = ["node", "way", "relation"];

/** A PBF file with these contents for its blocks of data. */
export function pbfOf(contents: Iterable<Uint8Array>, features = ["OsmSchema-V0.6", "DenseNodes"]): Buffer {
  const header = message((writer) => {
    for (const feature of features) writer.writeStringField(4, feature);
  });
  const blocks = [framed("OSMHeader", zlibBlob(header))];
  for (const content of contents) blocks.push(framed("OSMData", zlibBlob(content)));
  return Buffer.concat(blocks);
}

export function zlibBlob(content: Uint8Array, claimedSize = content.length): Uint8Array {
  return message((writer) => {
    writer.writeVarintField(2, claimedSize);
    writer.writeBytesField(3, deflateSync(content));
  });
}

export function framed(type: string, blob: Uint8Array, claimedLength = blob.length): Buffer {
  const header = message((writer) => {
    writer.writeStringField(1, type);
    writer.writeVarintField(3, claimedLength);
  });
  const length = Buffer.alloc(4);
  length.writeUInt32BE(header.length);
  return Buffer.concat([length, header, blob]);
}

/** The content of one block, with a group for each kind of element. */
export function primitiveBlock({ nodes = [], ways = [], relations = [] }: OsmElements, dense = true): Uint8Array {
  const strings = new Map([["", 0]]);
  const indexOf: StringIndexer = (text) => strings.get(text) ?? strings.set(text, strings.size).size - 1;
  const groups = [
    dense && nodes.length > 0
      ? listing(2, [denseNodes(nodes, indexOf)])
      : listing(
          1,
          nodes.map((node) => plainNode(node, indexOf)),
        ),
    listing(
      3,
      ways.map((way) => wayMessage(way, indexOf)),
    ),
    listing(
      4,
      relations.map((relation) => relationMessage(relation, indexOf)),
    ),
  ];
  const table = listing(
    1,
    Array.from(strings.keys(), (text) => Buffer.from(text)),
  );
  return Buffer.concat([
    listing(1, [table]),
    listing(
      2,
      groups.filter(({ length }) => length > 0),
    ),
  ]);
}

export function message(write: (writer: PbfWriter) => void): Uint8Array {
  const writer = new PbfWriter();
  write(writer);
  return writer.finish();
}

function listing(field: number, entries: readonly Uint8Array[]): Uint8Array {
  return message((writer) => {
    for (const entry of entries) writer.writeBytesField(field, entry);
  });
}

function denseNodes(nodes: readonly OsmNode[], indexOf: StringIndexer): Uint8Array {
  return message((writer) => {
    writer.writePackedSVarint(1, differences(nodes.map(({ id }) => id)));
    writer.writePackedSVarint(8, differences(nodes.map(({ lat }) => unitsOf(lat))));
    writer.writePackedSVarint(9, differences(nodes.map(({ lon }) => unitsOf(lon))));
    writer.writePackedVarint(
      10,
      nodes.flatMap(({ tags }) => (tags ? [...Object.entries(tags).flat().map(indexOf), 0] : 0)),
    );
  });
}

function plainNode(node: OsmNode, indexOf: StringIndexer): Uint8Array {
  return message((writer) => {
    writer.writeSVarintField(1, node.id);
    writeTags(writer, node, indexOf);
    writer.writeSVarintField(8, unitsOf(node.lat));
    writer.writeSVarintField(9, unitsOf(node.lon));
  });
}

function wayMessage(way: OsmWay, indexOf: StringIndexer): Uint8Array {
  return message((writer) => {
    writer.writeVarintField(1, way.id);
    writeTags(writer, way, indexOf);
    writer.writePackedSVarint(8, differences(way.nodes));
  });
}

function relationMessage(relation: OsmRelation, indexOf: StringIndexer): Uint8Array {
  const { id, members } = relation;
  return message((writer) => {
    writer.writeVarintField(1, id);
    writeTags(writer, relation, indexOf);
    writer.writePackedVarint(
      8,
      members.map(({ role }) => indexOf(role)),
    );
    writer.writePackedSVarint(9, differences(members.map((member) => member.id)));
    writer.writePackedVarint(
      10,
      members.map(({ type }) => MEMBER_TYPES.indexOf(type)),
    );
  });
}

function writeTags(writer: PbfWriter, { tags = {} }: OsmElement, indexOf: StringIndexer): void {
  writer.writePackedVarint(2, Object.keys(tags).map(indexOf));
  writer.writePackedVarint(3, Object.values(tags).map(indexOf));
}

function differences(numbers: readonly number[]): number[] {
  return numbers.map((number, at) => number - (at > 0 ? numbers[at - 1] : 0));
}

function unitsOf(degrees: number): number {
  return Math.round(degrees * 1e7);
}
