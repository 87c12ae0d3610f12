import { canRecommend, type Supposed } from "../../core/analysis/recommend.js";
import type { Method } from "../../core/model/optimum.js";
import { isForeseen } from "../../core/model/scenario.js";
import type { Snapshot } from "../../domain/instantiation/snapshot.js";
import { type Answer, listedAnswer } from "../instantiations/answer.js";
import { solutionOf } from "../instantiations/snapshot-answers.js";
import { type SnapshotValues, valuesOf } from "../instantiations/snapshot-values.js";
import { packForSolving } from "../revisions/load-kernel.js";
import type { Solving } from "../services.js";
import { LongWork } from "../threads/long-work.js";
import { asFarAsKnown } from "./what-ifs.js";

export interface Advice {
  readonly known: SnapshotValues;
  readonly solution: Answer;
  readonly maxRegret: number | null;
  readonly rival: Answer | null;
  readonly askNext: readonly number[];
}

export async function recommendation(app: Solving, snapshot: Snapshot, signal?: AbortSignal): Promise<Advice | null> {
  const known = await valuesOf(app, snapshot);
  const { revision, unknowns } = known;
  const scenario = asFarAsKnown(known);
  if (!canRecommend(revision.facts.traits, unknowns, scenario.values)) return null;
  const recorded = await solutionOf(app, snapshot);
  if (recorded) return { known, solution: recorded, maxRegret: 0, rival: recorded, askNext: [] };
  const packed = await packForSolving(app, revision, "items");
  const method = packed.kernel && isForeseen(unknowns, scenario) ? "KERNEL" : "FULL";
  const { solution, inFull, maxRegret, rival, askNext } = await LongWork.run(
    app.threads,
    { workspace: snapshot.workspace, signal },
    (work) => work.task("findRecommendation", { revision: packed, scenario }),
  );
  const answerOf = (supposed: Supposed, how: Method): Answer => {
    const values = supposed.values.subarray(0, unknowns.count);
    return listedAnswer(app, { revision, scenario: { ...scenario, values }, method: how }, supposed);
  };
  return {
    known,
    solution: answerOf(solution, inFull ? "FULL" : method),
    maxRegret,
    rival: rival && answerOf(rival, method),
    askNext,
  };
}
