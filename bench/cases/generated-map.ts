import { Random } from "#dist/core/algorithms/random.js";
import { type OsmNode, type OsmRelation, type OsmWay, pbfOf, primitiveBlock } from "./pbf-writer.js";

/** Where a cell's nodes lie in it: a crossing, two bends to the east, two to the north, and a building's corners. */
const SPOTS = [
  [0, 0],
  [0.3, 0],
  [0.7, 0],
  [0, 0.3],
  [0, 0.7],
  [0.3, 0.3],
  [0.7, 0.3],
  [0.7, 0.7],
  [0.5, 0.8],
  [0.3, 0.7],
];
const [EAST_BENDS, NORTH_BENDS, BUILDING] = [
  [1, 2],
  [3, 4],
  [5, 6, 7, 8, 9, 5],
];
/** In cells. Each way runs along one side of a tile. */
const TILE = 4;
const CELL_DEGREES = 0.001;
const [WEST, SOUTH] = [8, 50];
const FIRST_NODE = 5_000_000_000;
/** About 8,000 nodes or ways, as osmium writes them. */
const TILES_A_BLOCK = { nodes: 50, ways: 330, relations: 8000 };
const STEPS = Array.from({ length: TILE }, (_, step) => step);

/**
 * A city of streets with bends, one-way streets, turn restrictions and buildings, which have half of the nodes. As in
 * a real map, ids are consecutive within a few streets, and far apart between neighbouring tiles.
 */
export class GeneratedMap {
  /** Where two streets meet, which are the graph's vertices. */
  readonly crossings: number;
  readonly #side: number;
  /** The tiles in the order of their ids, and each tile's place in that. */
  readonly #tiles: Int32Array;
  readonly #rank: Int32Array;
  readonly #random = new Random(1);

  constructor(nodeCount: number) {
    this.#side = Math.round(Math.sqrt(nodeCount / SPOTS.length) / TILE);
    this.crossings = (this.#side * TILE) ** 2;
    const draws = Float64Array.from({ length: this.#side ** 2 }, () => this.#random.fraction());
    this.#tiles = Int32Array.from(draws.keys()).sort((a, b) => draws[a] - draws[b]);
    this.#rank = new Int32Array(draws.length);
    for (let rank = 0; rank < draws.length; rank++) this.#rank[this.#tiles[rank]] = rank;
  }

  pbf(): Buffer {
    return pbfOf(this.#blocks());
  }

  anyPosition(): { lon: number; lat: number } {
    const across = (): number => this.#random.fraction() * this.#side * TILE * CELL_DEGREES;
    return { lon: WEST + across(), lat: SOUTH + across() };
  }

  *#blocks(): Generator<Uint8Array> {
    const contents = {
      nodes: (tile: number) => this.#nodes(tile),
      ways: (tile: number) => this.#ways(tile),
      relations: (tile: number) => this.#restrictions(tile),
    };
    for (const kind of ["nodes", "ways", "relations"] as const) {
      for (let first = 0; first < this.#tiles.length; first += TILES_A_BLOCK[kind]) {
        const tiles = Array.from(this.#tiles.subarray(first, first + TILES_A_BLOCK[kind]));
        yield primitiveBlock({ [kind]: tiles.flatMap<object>(contents[kind]) });
      }
    }
  }

  #nodes(tile: number): OsmNode[] {
    const degrees = (cells: number): number => (cells + 0.1 * this.#random.fraction()) * CELL_DEGREES;
    return this.#cellsOf(tile).flatMap(([x, y]) =>
      SPOTS.map(([east, north], spot) => ({
        id: this.#nodeId(x, y, spot),
        lon: WEST + degrees(x + east),
        lat: SOUTH + degrees(y + north),
      })),
    );
  }

  /** The streets to the east, those to the north, and the buildings. */
  #ways(tile: number): OsmWay[] {
    const cells = this.#cellsOf(tile);
    const [west, south] = cells[0];
    const ways = [
      ...STEPS.map((row) =>
        this.#street(`Street ${south + row}`, row, EAST_BENDS, (step) => [west + step, south + row]),
      ),
      ...STEPS.map((row) =>
        this.#street(`Avenue ${west + row}`, row, NORTH_BENDS, (step) => [west + row, south + step]),
      ),
      ...cells.map(([x, y]) => ({
        nodes: BUILDING.map((spot) => this.#nodeId(x, y, spot)),
        tags: { building: "yes" },
      })),
    ];
    return ways.map((way, index) => ({ ...way, id: this.#wayId(tile, index) }));
  }

  #street(name: string, row: number, bends: number[], cellAt: (step: number) => [number, number]): Omit<OsmWay, "id"> {
    const isInside = (step: number): boolean => Math.max(...cellAt(step)) < this.#side * TILE;
    const nodes = STEPS.filter((step) => isInside(step + 1)).flatMap((step) => [
      ...bends.map((spot) => this.#nodeId(...cellAt(step), spot)),
      this.#nodeId(...cellAt(step + 1), 0),
    ]);
    const kind: Record<string, string> =
      row === 0
        ? { highway: "secondary", maxspeed: "50" }
        : { highway: "residential", oneway: ["yes", "-1", "no"][row - 1] };
    return { nodes: [this.#nodeId(...cellAt(0), 0), ...nodes], tags: { name, ...kind } };
  }

  /** No left turn from the western neighbour's main street into this tile's main avenue. */
  #restrictions(tile: number): OsmRelation[] {
    const [[west, south]] = this.#cellsOf(tile);
    if (west === 0) return [];
    const members = [
      { type: "way", id: this.#wayId(tile - 1, 0), role: "from" },
      { type: "node", id: this.#nodeId(west, south, 0), role: "via" },
      { type: "way", id: this.#wayId(tile, TILE), role: "to" },
    ];
    return [{ id: this.#rank[tile] + 1, members, tags: { type: "restriction", restriction: "no_left_turn" } }];
  }

  #cellsOf(tile: number): [x: number, y: number][] {
    const [west, south] = [TILE * (tile % this.#side), TILE * Math.floor(tile / this.#side)];
    return STEPS.flatMap((north) => STEPS.map((east): [number, number] => [west + east, south + north]));
  }

  #nodeId(x: number, y: number, spot: number): number {
    const tile = Math.floor(y / TILE) * this.#side + Math.floor(x / TILE);
    return FIRST_NODE + 1009 * this.#rank[tile] + SPOTS.length * ((y % TILE) * TILE + (x % TILE)) + spot;
  }

  #wayId(tile: number, index: number): number {
    return 101 * (this.#rank[tile] + 1) + index;
  }
}
