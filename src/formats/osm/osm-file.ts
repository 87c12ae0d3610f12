/** What the PBF and XML readers have in common. Elements may come in any order, so a file is gone through twice. */
export interface OsmFile {
  /** The first pass. */
  scanWays(visitor: WayVisitor): void;
  /** The second pass. */
  scanNodes(visit: NodeVisitor): void;
}

export interface Tags {
  readonly size: number;
  get(key: string): string | undefined;
}

/** The first `length` of `values`. */
export interface NodeIds {
  readonly values: ArrayLike<number>;
  readonly length: number;
}

export interface RelationMember {
  readonly type: string;
  readonly id: number;
  readonly role: string;
}

/** Neither visitor is shown an element that is marked as deleted. What it is shown lasts only for the call. */
export interface WayVisitor {
  way(id: number, nodes: NodeIds, tags: Tags): void;
  relation(id: number, members: readonly RelationMember[], tags: Tags): void;
}

/** The position is in whole `UNITS_PER_DEGREE`, and NaN where the file's is no number. */
export type NodeVisitor = (id: number, lon: number, lat: number, tags: Tags) => void;

export const UNITS_PER_DEGREE = 1e7;

/** Is told, now and then, what share of the pass under way is done. */
export type PassProgress = (share: number) => void;
