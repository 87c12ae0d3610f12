// A grid planner's single failures. Twelve lines are at risk. For each, she asks what its loss would cost, which
// line would take over, and whether anyone would be cut off.
//
//   node examples/grid.js
import { define } from "foresolve/core";
import { grid } from "../dist/core/samples/grid.js";

const instance = await define(grid());
const kernel = instance.reduce();
const plan = kernel.lift();
const built = new Set(plan.edges.map(({ key }) => key));
console.log(`The plan builds ${plan.edges.length} of ${instance.size.items} possible lines, for ${plan.objective}.`);
console.log(`Only ${kernel.size.items} lines bear on what follows.\n`);

for (const { key } of kernel.unknowns()) {
  const { components, objective, edges } = kernel.lift({ [key]: false });
  const standIn = edges.find((edge) => !built.has(edge.key));
  if (components > plan.components) console.log(`${key}: CUTS OFF part of the grid, and needs a second line`);
  else if (standIn) console.log(`${key}: ${standIn.key} takes over, for ${objective - plan.objective} more`);
  else console.log(`${key}: not in the plan`);
}
