import { canRecommend, type Supposed } from "../../core/deciding/recommend.js";
import type { Snapshot } from "../../domain/snapshot.js";
import type { App } from "../app.js";
import { loadData } from "../materials.js";
import type { Answer } from "../solving/answer.js";
import { equipmentFor, type Method } from "../solving/equipment.js";
import { type SnapshotValues, solutionOf, valuesOf } from "../solving/snapshot-answers.js";
import { LongWork } from "../workers/long-work.js";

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
  const { solution, inFull, maxRegret, rival, askNext } = await LongWork.run(app, signal, (work) =>
    work.task("findRecommendation", { materials, values: known }),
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
