import { Random } from "../algorithms/random.js";
import type { EdgeInput } from "../model/input.js";
import { coordinatesOf, distanceBetween, type Sample, type SamplePoint } from "./sample.js";

type CityInput = {
  shortestPath: { graph: { edges: EdgeInput[] }; directed: false; source: string; target: string };
};

const BLOCK_METRES = 100;
const RIVER_METRES = 300;
const BRIDGES = ["mill", "abbey", "market", "iron", "tannery", "chapel", "customs", "lighthouse"];

/**
 * The quickest way, in seconds, from a depot to a hospital across a river. The city has `blocks` crossings each way,
 * at least 16. Its streets are certain; its eight bridges jam, and all but one may close.
 */
export function city(blocks = 60): Sample<CityInput> {
  const random = new Random(1);
  const bank = blocks >> 1;
  const sites = crossings(blocks, bank, random);
  const road = (
    a: SamplePoint,
    b: SamplePoint,
    metresASecond: number,
  ): { from: string; to: string; weight: number } => ({
    from: a.key,
    to: b.key,
    weight: Math.round(distanceBetween(a, b) / metresASecond),
  });
  const speedOn = (line: number): number => (line % 6 === 2 ? 13 : 5 + 3 * random.fraction());
  const streets = sites.flatMap((site, at) => {
    const [row, column] = [Math.floor(at / blocks), at % blocks];
    const isBuilt = row % 6 === 2 || column % 3 !== 1 || random.below(3) > 0;
    return [
      ...(row + 1 < blocks ? [road(site, sites[at + blocks], speedOn(column))] : []),
      ...(column + 1 < blocks && column + 1 !== bank && isBuilt ? [road(site, sites[at + 1], speedOn(row))] : []),
    ];
  });
  const bridges = BRIDGES.map((name, index) => {
    const at = Math.floor(((index + 0.5) * blocks) / BRIDGES.length) * blocks + bank;
    return { key: `${name}-bridge`, ...road(sites[at - 1], sites[at], 8) };
  });
  const unknowns = bridges.map(({ key, weight }, index) => ({
    edge: key,
    min: weight,
    max: 8 * weight,
    canBeUnavailable: index !== 3,
  }));
  const edges = [...bridges, ...streets.map((street, index) => ({ key: `street-${index + 1}`, ...street }))];
  return {
    problem: { shortestPath: { graph: { edges }, directed: false, source: "depot", target: "hospital" } },
    unknowns,
    coordinates: coordinatesOf(sites),
    values(occasion) {
      const traffic = new Random(2, occasion);
      return unknowns.map(({ edge: key, min, max, canBeUnavailable }) =>
        canBeUnavailable && traffic.below(8) === 0
          ? { key, available: false }
          : { key, value: Math.round(min + (max - min) * traffic.fraction() ** 2) },
      );
    },
  };
}

function crossings(blocks: number, bank: number, random: Random): SamplePoint[] {
  const names = new Map([
    [Math.floor(blocks * 0.2) * blocks + 2, "depot"],
    [Math.floor(blocks * 0.8) * blocks + blocks - 3, "hospital"],
  ]);
  return Array.from({ length: blocks * blocks }, (_, at) => {
    const [row, column] = [Math.floor(at / blocks), at % blocks];
    const along = (2 * row) / blocks - 1;
    const bend = 12 * blocks * along * (along * along - 1) * (1 - Math.abs(column - bank) / blocks);
    return {
      key: names.get(at) ?? `r${row + 1}c${column + 1}`,
      x: 1000 + BLOCK_METRES * column + (column < bank ? 0 : RIVER_METRES) + bend + 40 * random.fraction(),
      y: 1000 + BLOCK_METRES * row + 40 * random.fraction(),
    };
  });
}
