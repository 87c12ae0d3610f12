import { Random } from "#dist/core/algorithms/random.js";
import type { EdgeInput } from "#dist/core/model/input.js";
import type { Settings } from "../settings.js";
import { sizesOf } from "../settings.js";
import type { Case } from "./case.js";
import { readCase } from "./case-folder.js";
import { sample } from "./plausible-unknowns.js";

const LISTED = [
  "assignment/reviewers",
  "assignment/chemical-plant",
  "transport/german-grid",
  "transport/rome-without-capacities",
  "transport/chicago",
  "pairing/power-network",
  "pairing/luxembourg",
];

const GENERATED: Readonly<Record<string, (scale: number) => Case>> = {
  "assignment/bids": (scale) => bids(30 * scale, new Random(1)),
  "transport/mesh": (scale) => shipping(2 * scale + 8, true, new Random(2)),
  "transport/mesh-without-capacities": (scale) => shipping(2 * scale + 8, false, new Random(2)),
  "pairing/mesh": (scale) => partners(5 * scale + 5, new Random(3)),
};

/** The assignments, transports and pairings. The first has reviewers with loads of 3. */
export function allocationNames({ cases }: Settings): string[] {
  return cases ? LISTED : Object.keys(GENERATED);
}

export function allocationNamed(name: string, settings: Settings): Case {
  return settings.cases ? readCase(settings.cases, name) : GENERATED[name](sizesOf(settings).scale);
}

function bids(count: number, random: Random): Case {
  const papers = Array.from({ length: Math.round(0.8 * count) }, (_, paper) => `paper-${paper}`);
  const reviewers = Array.from({ length: count }, (_, reviewer) => `reviewer-${reviewer}`);
  const edges = reviewers.flatMap((from) =>
    sample(papers, 3 + random.below(20), random).map((to) => ({ from, to, weight: 1 + random.below(2) })),
  );
  return {
    problem: { assignment: { graph: { edges }, goal: "MAXIMIZE", leftCapacity: 3, rightCapacity: 3 } },
    unknowns: sample(reviewers, count / 10, random).map((left) => ({ left, max: 6 })),
  };
}

function meshEdges(side: number): EdgeInput[] {
  return Array.from({ length: side * side }, (_, at) => [
    ...((at + 1) % side > 0 ? [{ from: `${at}`, to: `${at + 1}` }] : []),
    ...(at + side < side * side ? [{ from: `${at}`, to: `${at + side}` }] : []),
  ]).flat();
}

function shipping(side: number, isLimited: boolean, random: Random): Case {
  const edges = meshEdges(side).map((edge) => ({
    ...edge,
    weight: 1 + random.below(99),
    capacity: isLimited ? 20 + random.below(80) : null,
  }));
  const places = sample([...new Set(edges.map(({ from }) => from))], 60, random);
  const supplies = places.map((vertex, at) => ({ vertex, amount: (at % 4 === 0 ? 4 : -1) * (10 + random.below(40)) }));
  const unknowns = [
    ...places.slice(0, 20).map((vertex) => ({ vertex })),
    ...sample(edges, 10, random).map(({ from, to }) => ({ from, to })),
  ];
  return { problem: { transport: { graph: { edges }, directed: false, supplies } }, unknowns };
}

/** A mesh with gaps, and with some diagonals, which make odd cycles. */
function partners(side: number, random: Random): Case {
  const diagonals = Array.from({ length: side * (side - 1) - 1 }, (_, at) => ({
    from: `${at}`,
    to: `${at + side + 1}`,
  }));
  const edges = [...meshEdges(side), ...diagonals].filter(() => random.below(2) === 0);
  const unknowns = sample([...new Set(edges.map(({ from }) => from))], 50, random).map((vertex) => ({ vertex }));
  return { problem: { pairing: { graph: { edges } } }, unknowns };
}
