import type { ItemTable } from "../model/items.js";
import { keyAt } from "../model/keys.js";
import { fillDefaults } from "../model/news/givens.js";
import { checkSize, impossibility } from "../model/news/read-news.js";
import { valueRefusal } from "../model/news/value-targets.js";
import { badInput } from "../model/refusal.js";
import type { Scenario, Surprise } from "../model/scenario.js";
import { kindOf, type Unknowns, unknownOfItem } from "../model/unknowns.js";
import { LARGEST_WEIGHT, PENDING, UNAVAILABLE } from "../model/values.js";

/** The scenario in which the edges have these weights. Its surprises are listed only if a solver asks for them. */
export function scenarioOfEveryEdge(
  given: Float64Array,
  unknowns: Unknowns,
  tables: readonly ItemTable[] | null,
): Scenario {
  if (!tables) throw badInput("`everyEdge` needs the instance: load it, and pass it to `loadKernel`");
  const table = tables.find(({ kind, unknown }) => kind === "EDGE" && unknown);
  const listed = table?.weight;
  if (!table || !listed) throw badInput("`everyEdge` needs a problem whose edges have weights");
  if (given.length !== listed.length) throw badInput(`there are ${listed.length} edges, but ${given.length} values`);
  const weights = new Float64Array(given);
  checkWeights(table, weights);
  const values = unknowns.defaults.map((_, at) =>
    kindOf(unknowns, at) === "EDGE" ? weights[unknowns.item[at]] : PENDING,
  );
  let surprises: Surprise[] | undefined;
  return {
    values: fillDefaults(unknowns, values),
    weights,
    get surprises() {
      surprises ??= differences(listed, weights, unknownOfItem(unknowns, "EDGE", listed.length));
      return surprises;
    },
  };
}

function checkWeights(table: ItemTable, weights: Float64Array): void {
  const { min = -LARGEST_WEIGHT, fault, range, certain } = table.unknown ?? {};
  const isAlike = !fault && !range && !certain;
  for (let edge = 0; edge < weights.length; edge++) {
    const weight = weights[edge];
    if (isAlike && weight >= min && weight <= LARGEST_WEIGHT) continue;
    const input = { key: keyAt(table.keys, edge) };
    const impossible = impossibility(table, edge, weight === UNAVAILABLE ? weight : checkSize(input, weight));
    if (impossible) throw valueRefusal(input, impossible);
  }
}

function differences(listed: Float64Array, weights: Float64Array, unknownOf: Int32Array): Surprise[] {
  const surprises: Surprise[] = [];
  for (let item = 0; item < listed.length; item++) {
    if (unknownOf[item] < 0 && weights[item] !== listed[item])
      surprises.push({ kind: "EDGE", item, value: weights[item] });
  }
  return surprises;
}
