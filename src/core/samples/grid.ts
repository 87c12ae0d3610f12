import { Random } from "../algorithms/random.js";
import type { EdgeInput } from "../model/input.js";
import { coordinatesOf, distanceBetween, type Sample, type SamplePoint } from "./sample.js";

type GridInput = { spanningTree: { graph: { edges: EdgeInput[] } } };

const SPACING_METRES = 4000;
const INLAND_LINES_AT_RISK = 9;

/**
 * The cheapest lines that connect a region's substations, `side` by `side` of them, and two islands. Nine short
 * inland lines and the three sea cables may fail, or cost up to three times what was planned.
 */
export function grid(side = 24): Sample<GridInput> {
  const random = new Random(5);
  const place = (step: number): number => SPACING_METRES * (1 + step + 0.6 * random.fraction());
  const sites = Array.from({ length: side * side }, (_, at) => ({
    key: `sub-${at + 1}`,
    x: place(at % side),
    y: place(Math.floor(at / side)),
  }));
  const line = (a: SamplePoint, b: SamplePoint): EdgeInput & { key: string; weight: number } => ({
    key: `${a.key}/${b.key}`,
    from: a.key,
    to: b.key,
    weight: Math.round((distanceBetween(a, b) / 10) * (1 + random.fraction())),
  });
  const inland = sites.flatMap((site, at) => [
    ...((at + 1) % side > 0 ? [line(site, sites[at + 1])] : []),
    ...(at + side < sites.length ? [line(site, sites[at + side])] : []),
  ]);
  const coast = (row: number): SamplePoint => sites[row * side + side - 1];
  const islands = [
    { key: "gull-island", x: place(side + 2), y: place(2) },
    { key: "seal-island", x: place(side + 3), y: place(side - 3) },
  ];
  const cables = [line(coast(1), islands[0]), line(coast(3), islands[0]), line(coast(side - 3), islands[1])];
  const atRisk = [...inland.toSorted((a, b) => a.weight - b.weight).slice(0, INLAND_LINES_AT_RISK), ...cables];
  return {
    problem: { spanningTree: { graph: { edges: [...inland, ...cables] } } },
    unknowns: atRisk.map(({ key, weight }) => ({ edge: key, min: weight, max: 3 * weight })),
    coordinates: coordinatesOf([...sites, ...islands]),
    values(occasion) {
      const weather = new Random(6, occasion);
      return atRisk.map(({ key, weight }) =>
        weather.below(10) === 0 ? { key, available: false } : { key, value: weight + weather.below(2 * weight) },
      );
    },
  };
}
