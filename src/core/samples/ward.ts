import { Random } from "../algorithms/random.js";
import type { EdgeInput } from "../model/input.js";
import type { Sample } from "./sample.js";

type WardInput = { bipartiteMatching: { graph: { edges: EdgeInput[] } } };

const POSTS = { triage: 3, intensive: 4, theatre: 3, children: 3, general: 6, pharmacy: 1 };
const NURSES = 23;
const UNCERTAIN = 8;

/** A shift's roster: nurses on the left, and on the right the posts that each is trained for. Eight may be absent. */
export function ward(): Sample<WardInput> {
  const random = new Random(3);
  const units = Object.entries(POSTS).map(([unit, count]) =>
    Array.from({ length: count }, (_, post) => `${unit}-${post + 1}`),
  );
  const posts = units.flatMap((unit) => unit.map(() => unit));
  const nurses = Array.from({ length: NURSES }, (_, nurse) => `nurse-${String(nurse + 1).padStart(2, "0")}`);
  const edges = nurses.flatMap((from, nurse) => {
    const trainedFor = new Set([posts[(7 * nurse) % posts.length]]);
    if (random.below(2) === 0) trainedFor.add(units[random.below(units.length)]);
    return [...trainedFor].flat().map((to) => ({ key: `${from} at ${to}`, from, to }));
  });
  const uncertain = nurses.slice(0, UNCERTAIN);
  return {
    problem: { bipartiteMatching: { graph: { edges } } },
    unknowns: uncertain.map((left) => ({ left })),
    coordinates: null,
    values(occasion) {
      const health = new Random(4, occasion);
      return uncertain.map((key) => ({ key, available: health.below(3) > 0 }));
    },
  };
}
