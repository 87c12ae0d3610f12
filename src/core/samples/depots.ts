import { Random } from "../algorithms/random.js";
import type { TransportInput } from "../problems/transport/transport.js";
import { coordinatesOf, distanceBetween, type Sample, type SamplePoint } from "./sample.js";

const SPACING_METRES = 6000;
const DEPOTS = 3;
/** One town in this many has a shop. */
const TOWNS_FOR_A_SHOP = 7;
const UNCERTAIN_SHOPS = 6;

/**
 * Pallets go from three depots to the shops of a region, `side` by `side` towns, along roads that take only so many.
 * A depot may close or run low, and six shops may order up to twice what is usual.
 */
export function depots(side = 12): Sample<{ transport: TransportInput }> {
  const random = new Random(7);
  const place = (step: number): number => SPACING_METRES * (1 + step + 0.6 * random.fraction());
  const depotAt = [0.2, 0.5, 0.8].map(
    (row, at) => Math.floor(row * side) * side + Math.floor((at === 1 ? 0.8 : 0.25) * side),
  );
  const roleOf = (at: number): string =>
    depotAt.includes(at) ? "depot" : at % TOWNS_FOR_A_SHOP === 3 ? "shop" : "town";
  const sites = Array.from({ length: side * side }, (_, at) => ({
    key: `${roleOf(at)}-${at + 1}`,
    x: place(at % side),
    y: place(Math.floor(at / side)),
  }));
  const road = (
    a: SamplePoint,
    b: SamplePoint,
  ): { key: string; from: string; to: string; weight: number; capacity: number } => ({
    key: `${a.key}/${b.key}`,
    from: a.key,
    to: b.key,
    weight: Math.round(distanceBetween(a, b) / 1000),
    capacity: side * (2 + random.below(4)),
  });
  const edges = sites.flatMap((site, at) => [
    ...((at + 1) % side > 0 ? [road(site, sites[at + 1])] : []),
    ...(at + side < sites.length ? [road(site, sites[at + side])] : []),
  ]);
  const shops = sites
    .filter((_, at) => roleOf(at) === "shop")
    .map(({ key }) => ({ vertex: key, amount: -5 - random.below(15) }));
  const stock = Math.ceil((-1.3 * shops.reduce((total, { amount }) => total + amount, 0)) / DEPOTS);
  const stores = depotAt.map((at) => ({ vertex: sites[at].key, amount: stock }));
  const busy = shops.filter((_, at) => at % 3 === 0).slice(0, UNCERTAIN_SHOPS);
  return {
    problem: { transport: { graph: { edges }, directed: false, supplies: [...stores, ...shops] } },
    unknowns: [
      ...stores.map(({ vertex }) => ({ vertex, max: stock })),
      ...busy.map(({ vertex, amount }) => ({ vertex, min: 2 * amount })),
    ],
    coordinates: coordinatesOf(sites),
    values(occasion) {
      const day = new Random(8, occasion);
      return [
        ...stores.map(({ vertex: key }) =>
          day.below(8) === 0 ? { key, available: false } : { key, value: stock - day.below(stock >> 2) },
        ),
        ...busy.map(({ vertex: key, amount }) => ({ key, value: -1 - day.below(-2 * amount) })),
      ];
    },
  };
}
