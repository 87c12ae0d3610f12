import DataLoader from "dataloader";
import { hasBreakEven } from "../../core/analysis/break-even.js";
import { nameUnknowns, unknownsBehind } from "../../core/analysis/name-unknowns.js";
import { type Finding, groupQueries, type Query, type Variation, valueFor } from "../../core/analysis/sensitivity.js";
import { withValue } from "../../core/analysis/variations.js";
import type { Groups } from "../../core/model/groups.js";
import { keyAt } from "../../core/model/keys.js";
import type { Optimum } from "../../core/model/optimum.js";
import { isForeseen, keepsPromises, type Scenario } from "../../core/model/scenario.js";
import { UNAVAILABLE } from "../../core/model/values.js";
import type { Snapshot } from "../../domain/instantiation/snapshot.js";
import { InstanceAnswer } from "../instantiations/answer.js";
import { type SnapshotValues, valuesOf } from "../instantiations/snapshot-values.js";
import { packForSolving } from "../revisions/load-kernel.js";
import type { Solving } from "../services.js";
import type { Varying } from "../threads/analysis-tasks.js";
import { LongWork } from "../threads/long-work.js";
import { solveWhatIf } from "./what-ifs.js";

/** Nothing is solved until it is asked for, and what all rows are asked for at once is solved together. */
export interface SensitivityRow {
  readonly known: SnapshotValues;
  /** For a group, its first member. */
  readonly unknown: number;
  /** Set for a group. */
  readonly key?: string;
  solution(variation: Variation): Promise<InstanceAnswer> | null;
  breakEven(): Promise<number | null> | null;
}

/** How many unknowns one solve may show to be of no account. Larger runs more often hold one that matters. */
const UNKNOWNS_PER_RUN = 8;

export async function sensitivity(
  app: Solving,
  snapshot: Snapshot,
  keys: readonly string[] | null | undefined,
  signal?: AbortSignal,
): Promise<SensitivityRow[] | null> {
  const known = await valuesOf(app, snapshot);
  const { revision, unknowns, values, surprises } = known;
  const varied = keys ? nameUnknowns(keys, unknowns) : [...values.keys()];
  if (!snapshot.solved) return null;
  const { status, objective, count, served, unserved } = snapshot.solved;
  const optimum = { status, objective, count, served, unserved };
  const packed = await packForSolving(app, revision, "items");
  const { traits } = revision.facts;
  // One solve speaks for several unknowns only if each lies within its range.
  const size = traits.favourable && keepsPromises(unknowns, values) ? UNKNOWNS_PER_RUN : 1;
  const method = !packed.kernel ? "FULL" : isForeseen(unknowns, known) ? "KERNEL" : snapshot.solved.method;
  const find = async (queries: readonly Query[]): Promise<Finding[]> => {
    const input: Varying = { scenario: { values, surprises }, optimum, groups: groupQueries(queries, size) };
    const found = await LongWork.run(app.threads, { workspace: snapshot.workspace, signal }, (work) =>
      work.share({ revision: packed, input, pieces: input.groups.first.length - 1 }, (shared) =>
        work.task("varyUnknowns", shared),
      ),
    );
    return found.flat();
  };
  const findings = new DataLoader(find, { cache: false });
  const rowOf = (unknown: number): SensitivityRow => ({
    known,
    unknown,
    solution(about) {
      const value = valueFor(unknowns, unknown, about);
      if (value === null) return null;
      const scenario = async (): Promise<Scenario> => ({ values: withValue(values, unknown, value), surprises });
      const answerOf = (found: Finding): InstanceAnswer =>
        new InstanceAnswer(app, { revision, method, signal, scenario, optimum: found as Optimum });
      return findings.load({ unknown, about }).then(answerOf);
    },
    breakEven: () =>
      hasBreakEven(traits) ? (findings.load({ unknown, about: "breakEven" }) as Promise<number | null>) : null,
  });
  return varied.map((named) => (named >= 0 ? rowOf(named) : groupRow(app, known, named, signal)));
}

function groupRow(app: Solving, known: SnapshotValues, named: number, signal?: AbortSignal): SensitivityRow {
  const { revision, unknowns, surprises } = known;
  const members = unknownsBehind(unknowns, named);
  return {
    known,
    unknown: members[0],
    key: keyAt((unknowns.groups as Groups).keys, ~named),
    solution(about) {
      if (about !== "ifUnavailable" || members.some((member) => !unknowns.canBeUnavailable[member])) return null;
      const values = known.values.slice();
      for (const member of members) values[member] = UNAVAILABLE;
      return solveWhatIf(app, revision, { values, surprises }, signal);
    },
    breakEven: () => null,
  };
}
