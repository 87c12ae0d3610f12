// A ward's roster with uncertain staff. Eight nurses may call in sick. The evening before, the charge nurse tries
// every way that this can go; in the morning, she prints the roster for those who came.
//
//   node examples/roster.js
import { define } from "foresolve/core";
import { ward } from "../dist/core/samples/ward.js";

const sample = ward();
const kernel = (await define(sample)).reduce();
const uncertain = kernel.unknowns().map(({ key }) => key);
const withoutThese = (absent) => Object.fromEntries(absent.map((nurse) => [nurse, false]));
const posts = kernel.solve().objective;
console.log(`With everyone in, ${posts} posts are staffed.`);

const absences = Array.from({ length: 2 ** uncertain.length }, (_, bits) =>
  uncertain.filter((_, i) => (bits >> i) & 1),
);
const harmful = absences.filter((absent) => kernel.solve(withoutThese(absent)).objective < posts);
console.log(`${harmful.length} of the ${absences.length} possible mornings leave a post empty.`);

const fewest = Math.min(...harmful.map(({ length }) => length));
for (const absent of harmful.filter(({ length }) => length === fewest)) {
  console.log(`  It takes no more than the absence of ${absent.join(" and ")}.`);
}

// Solving gave only the number of pairs. Lifting names them, and moves nobody who need not move.
const morning = sample.values(1);
const planned = new Set(kernel.lift().edges.map(({ key }) => key));
const roster = kernel.lift(morning);
console.log(`\nAbsent this morning: ${morning.flatMap(({ key, available }) => (available ? [] : key)).join(", ")}.`);
for (const { key, from, to } of roster.edges) if (!planned.has(key)) console.log(`  ${from} goes to ${to}`);
console.log(`${roster.objective} posts are staffed. Left empty: ${roster.unmatchedRight.join(", ") || "none"}.`);
