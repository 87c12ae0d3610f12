import { canRecommend, type Supposed } from "../../core/analysis/recommend.js";
import type { Snapshot } from "../../domain/instantiation/snapshot.js";
import type { App } from "../app.js";
import type { Answer } from "../instantiations/answer.js";
import { type SnapshotValues, solutionOf, valuesOf } from "../instantiations/snapshot-answers.js";
import { equipmentFor, type Method } from "../revisions/equipment.js";
import { loadData } from "../revisions/materials.js";
import { LongWork } from "../threads/long-work.js";

export interface Advice {
  readonly state: SnapshotValues;
  readonly solution: Answer;
  readonly maxRegret: number | null;
  readonly rival: Answer | null;
  readonly askNext: readonly number[];
}

export async function recommendation(app: App, snapshot: Snapshot, signal?: AbortSignal): Promise<Advice | null> {
  const state = await valuesOf(app, snapshot);
  const { instance, unknowns, values: known } = state;
  const { problem, traits } = instance.registered.payload;
  if (!canRecommend(traits, unknowns, known)) return null;
  const recorded = await solutionOf(app, snapshot);
  if (recorded) return { state, solution: recorded, maxRegret: 0, rival: recorded, askNext: [] };

  const { materials, method } = await equipmentFor(app, snapshot, "items");
  const { solution, inFull, maxRegret, rival, askNext } = await LongWork.run(
    app.threads,
    { workspace: snapshot.workspace, signal },
    (work) => work.task("findRecommendation", { materials, values: known }),
  );
  const answerOf = ({ optimum, listing, values }: Supposed, how: Method): Answer => ({
    problem,
    optimum,
    method: how,
    list: async () => (listing === null ? null : { data: await loadData(app, instance), unknowns, values, listing }),
  });
  return {
    state,
    solution: answerOf(solution, inFull ? "FULL" : method),
    maxRegret,
    rival: rival && answerOf(rival, method),
    askNext,
  };
}
