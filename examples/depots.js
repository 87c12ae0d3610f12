// Two depots ship pallets to three shops. The planner asks what the loss of a depot or the bridge would do, and then
// ships the day's orders, with the bridge down to one lane.
//
//   node examples/depots.js
import { define } from "foresolve/core";

const roads = [
  { from: "north", to: "ash", weight: 2 },
  { from: "north", to: "birch", weight: 5 },
  { from: "south", to: "cedar", weight: 1 },
  { key: "bridge", from: "south", to: "birch", weight: 2, capacity: 30 },
  { from: "birch", to: "cedar", weight: 6 },
  { from: "birch", to: "ash", weight: 4 },
];
const amounts = { north: 50, south: 60, ash: -20, birch: -30, cedar: -25 };
const supplies = Object.entries(amounts).map(([vertex, amount]) => ({ vertex, amount }));
const instance = await define({
  problem: { transport: { graph: { edges: roads }, supplies } },
  unknowns: [...supplies.map(({ vertex }) => ({ vertex })), { edge: "bridge", of: "CAPACITY" }],
});
const kernel = instance.reduce();
const usual = kernel.solve();
console.log(`On a usual day, ${usual.served} pallets cost ${usual.objective}.`);

for (const { keys, solution } of kernel.contingencies({}, { among: ["north", "south", "bridge"] })) {
  console.log(`Without ${keys}: ${solution.served} pallets cost ${solution.objective}.`);
}

const today = kernel.lift({ bridge: 10, north: 45, birch: -40 });
console.log(`\nToday ${today.served} pallets cost ${today.objective}:`);
for (const { edge, amount } of today.flows) console.log(`  ${amount} from ${edge.from} to ${edge.to}`);
for (const { item, amount } of today.shortfalls) console.log(`  ${item.key} is ${amount} short`);
