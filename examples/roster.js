// A ward's roster with uncertain staff. Any nurse may call in sick. The evening before, the charge nurse asks which
// absences would leave a post empty; in the morning, she prints the roster that moves the fewest.
//
//   node examples/roster.js
import { define } from "foresolve/core";

const trainedFor = {
  ada: ["triage", "general"],
  ben: ["triage", "theatre"],
  cy: ["theatre", "intensive"],
  dee: ["intensive", "children"],
  eve: ["children", "general"],
  fay: ["pharmacy"],
  gus: ["pharmacy", "general"],
  hal: ["general"],
};
const nurses = Object.keys(trainedFor);
const edges = nurses.flatMap((from) => trainedFor[from].map((to) => ({ key: `${from} at ${to}`, from, to })));
const instance = await define({
  problem: { bipartiteMatching: { graph: { edges } } },
  unknowns: nurses.map((left) => ({ left })),
});
const kernel = instance.reduce();
const plan = kernel.lift();
console.log(`With everyone in, ${plan.objective} posts are staffed.`);

for (const size of [1, 2]) {
  const harmful = kernel.contingencies({}, { size }).map(({ keys }) => keys.join(" and "));
  console.log(`Absences of ${size} that leave a post empty: ${harmful.join("; ") || "none"}.`);
}

const morning = { ben: false, fay: false };
const planned = plan.edges.map(({ key }) => key);
const roster = kernel.replan(morning, { plan: planned });
console.log(`\nAbsent this morning: ${Object.keys(morning).join(", ")}.`);
for (const { key, from, to } of roster.edges) if (!planned.includes(key)) console.log(`  ${from} goes to ${to}`);
console.log(`${roster.objective} posts are staffed. Left empty: ${roster.unmatchedRight.join(", ") || "none"}.`);
