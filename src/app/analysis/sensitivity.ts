import DataLoader from "dataloader";
import { hasBreakEven } from "../../core/analysis/break-even.js";
import { nameUnknowns } from "../../core/analysis/name-unknowns.js";
import { type Finding, groupQueries, type Query, type Variation, valueFor } from "../../core/analysis/sensitivity.js";
import { withValue } from "../../core/analysis/variations.js";
import type { Optimum } from "../../core/model/optimum.js";
import type { Snapshot } from "../../domain/instantiation/snapshot.js";
import type { App } from "../app.js";
import { InstanceAnswer } from "../instantiations/answer.js";
import { type SnapshotValues, valuesOf } from "../instantiations/snapshot-answers.js";
import { equipmentFor } from "../revisions/equipment.js";
import type { Varying } from "../threads/analysis-tasks.js";
import { LongWork } from "../threads/long-work.js";

/** Nothing is solved until it is asked for, and what all rows are asked for at once is solved together. */
export interface SensitivityRow {
  readonly state: SnapshotValues;
  readonly unknown: number;
  solution(variation: Variation): Promise<InstanceAnswer> | null;
  breakEven(): Promise<number | null> | null;
}

/** How many unknowns one solve may show to be of no account. Larger groups more often hold one that matters. */
const GROUP_SIZE = 8;

export async function sensitivity(
  app: App,
  snapshot: Snapshot,
  keys: readonly string[] | null | undefined,
  signal?: AbortSignal,
): Promise<SensitivityRow[] | null> {
  const state = await valuesOf(app, snapshot);
  const { unknowns, values } = state;
  const varied = keys ? nameUnknowns(keys, unknowns) : [...values.keys()];
  if (!snapshot.solved) return null;
  const { status, objective, count } = snapshot.solved;
  const { instance, materials, method } = await equipmentFor(app, snapshot, "items");
  const { traits } = instance.registered.payload;

  const find = async (queries: readonly Query[]): Promise<Finding[]> => {
    const groups = groupQueries(queries, traits.favourable ? GROUP_SIZE : 1);
    const input: Varying = { values, optimum: { status, objective, count }, groups };
    const found = await LongWork.run(app.threads, { workspace: snapshot.workspace, signal }, (work) =>
      work.share({ materials, input, pieces: groups.first.length - 1 }, (shared) => work.task("varyUnknowns", shared)),
    );
    return found.flat();
  };
  const findings = new DataLoader(find, { cache: false });

  return varied.map((unknown) => ({
    state,
    unknown,
    solution(about) {
      const value = valueFor(unknowns, unknown, about);
      if (value === null) return null;
      const occasion = { instance, method, signal, values: async () => withValue(values, unknown, value) };
      return findings
        .load({ unknown, about })
        .then((optimum) => new InstanceAnswer(app, { ...occasion, optimum: optimum as Optimum }));
    },
    breakEven: () =>
      hasBreakEven(traits) ? (findings.load({ unknown, about: "breakEven" }) as Promise<number | null>) : null,
  }));
}
