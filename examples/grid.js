// A grid planner's failures. Any line may fail. She asks which single failures cost the most, which line would take
// over, and which two failures together cut somebody off.
//
//   node examples/grid.js
import { define } from "foresolve/core";

const lines = [
  ["plant", "north", 12],
  ["plant", "mill", 9],
  ["plant", "south", 14],
  ["north", "mill", 16],
  ["north", "quarry", 11],
  ["mill", "quarry", 25],
  ["mill", "south", 21],
  ["mill", "harbour", 18],
  ["south", "harbour", 10],
  ["quarry", "harbour", 30],
  ["harbour", "gull-island", 40],
  ["south", "gull-island", 55],
];
const edges = lines.map(([from, to, weight]) => ({ key: `${from}/${to}`, from, to, weight }));
const instance = await define({
  problem: { spanningTree: { graph: { edges } } },
  unknowns: edges.map(({ key }) => ({ edge: key })),
});
const kernel = instance.reduce();
const plan = kernel.lift();
const built = new Set(plan.edges.map(({ key }) => key));
console.log(`The plan builds ${built.size} of ${edges.length} possible lines, for ${plan.objective}.`);

for (const size of [1, 2]) {
  console.log(`\nThe worst failures of ${size}:`);
  for (const { keys, solution } of kernel.contingencies({}, { size, first: 3 })) {
    const standIns = solution.edges.map(({ key }) => key).filter((key) => !built.has(key));
    const outcome =
      solution.cutOff.length > 0
        ? `CUTS OFF ${solution.cutOff.join(", ")}`
        : `${solution.objective - plan.objective} more, by ${standIns.join(" and ")}`;
    console.log(`  ${keys.join(" and ")}: ${outcome}`);
  }
}
