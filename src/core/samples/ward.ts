import { Random } from "../algorithms/random.js";
import type { AssignmentInput } from "../problems/assignment/assignment.js";
import type { Sample } from "./sample.js";

const POSTS = { triage: 3, intensive: 4, theatre: 3, children: 3, general: 6, pharmacy: 1 };
const NURSES = 23;
const UNCERTAIN = 8;
/** What a nurse's first, second and third choice of unit are worth. */
const PREFERENCES = [3, 2, 1];

/**
 * A shift's roster: nurses on the left, and on the right the units, each with its number of posts. Every nurse ranks the
 * units that she is trained for. Eight may be absent, and triage may need up to five.
 */
export function ward(): Sample<{ assignment: AssignmentInput }> {
  const random = new Random(3);
  const posts = Object.entries(POSTS).flatMap(([unit, count]) => new Array<string>(count).fill(unit));
  const nurses = Array.from({ length: NURSES }, (_, nurse) => `nurse-${String(nurse + 1).padStart(2, "0")}`);
  const edges = nurses.flatMap((from, nurse) => {
    const wished = [
      posts[random.below(posts.length)],
      posts[(7 * nurse) % posts.length],
      posts[random.below(posts.length)],
    ];
    return [...new Set(wished)].map((to, rank) => ({ key: `${from} at ${to}`, from, to, weight: PREFERENCES[rank] }));
  });
  const capacities = Object.entries(POSTS).map(([right, capacity]) => ({ right, capacity }));
  const uncertain = nurses.slice(0, UNCERTAIN);
  return {
    problem: { assignment: { graph: { edges }, goal: "MAXIMIZE", capacities } },
    unknowns: [
      ...uncertain.map((left) => ({ left, max: 1 })),
      { right: "triage", min: 2, max: 5, canBeUnavailable: false },
    ],
    coordinates: null,
    values(occasion) {
      const day = new Random(4, occasion);
      return [
        ...uncertain.map((key) => ({ key, available: day.below(3) > 0 })),
        { key: "triage", value: 2 + day.below(4) },
      ];
    },
  };
}
