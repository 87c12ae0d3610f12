import type { Graph } from "../algorithms/graph/graph.js";
import { grown } from "../algorithms/grown.js";
import type { LonLat } from "./globe.js";

/**
 * A map's geometry, which is stored apart from its graph. Line `l`, counted from 1, has the points `first[l - 1]` up
 * to `first[l]`: both ends and every bend. An edge and its way back share one line.
 */
export interface RoadLines {
  readonly first: Int32Array;
  /** Each point's longitude and latitude in turn. */
  readonly coordinates: Int32Array | Float64Array;
  readonly unitsPerDegree: number;
}

/** An edge's positions from its tail to its head. One without a line is straight, and has none if an end has none. */
export function positionsAlong(graph: Graph, lines: RoadLines | null, edge: number): LonLat[] {
  const line = graph.roads?.line[edge] ?? 0;
  if (!lines || line === 0) {
    const ends = [vertexPosition(graph, graph.tail[edge]), vertexPosition(graph, graph.head[edge])];
    return ends.some(([lon]) => Number.isNaN(lon)) ? [] : ends;
  }
  const { first, coordinates, unitsPerDegree } = lines;
  const positions: LonLat[] = [];
  for (let point = first[Math.abs(line) - 1]; point < first[Math.abs(line)]; point++) {
    positions.push([coordinates[2 * point] / unitsPerDegree, coordinates[2 * point + 1] / unitsPerDegree]);
  }
  return line > 0 ? positions : positions.reverse();
}

export function vertexPosition({ position }: Graph, vertex: number): LonLat {
  return position ? [position[2 * vertex], position[2 * vertex + 1]] : [Number.NaN, Number.NaN];
}

/** Collects lines whose positions are kept just as a file gave them. */
export class RoadLinesBuilder {
  #count = 0;
  #first = new Int32Array(16);
  #coordinates = new Float64Array(16);

  /** Gives the line's number. */
  add(positions: readonly (readonly [number, number])[]): number {
    let at = 2 * this.#first[this.#count];
    this.#coordinates = grown(this.#coordinates, at + 2 * positions.length);
    for (const [lon, lat] of positions) {
      this.#coordinates[at++] = lon;
      this.#coordinates[at++] = lat;
    }
    this.#first = grown(this.#first, ++this.#count + 1);
    this.#first[this.#count] = at / 2;
    return this.#count;
  }

  finish(): RoadLines {
    const first = this.#first.slice(0, this.#count + 1);
    return { first, coordinates: this.#coordinates.slice(0, 2 * first[this.#count]), unitsPerDegree: 1 };
  }
}
