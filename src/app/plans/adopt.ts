import { findPlanItems, takesPlans } from "../../core/analysis/plans.js";
import { checkKey } from "../../core/model/key.js";
import { badInput, quote } from "../../core/model/refusal.js";
import { problemNamed } from "../../core/problems/problems.js";
import type { Revision } from "../../domain/instance/instance.js";
import { checkExists, checkVersion, decideAdoption } from "../../domain/instantiation/decide.js";
import type { Snapshot } from "../../domain/instantiation/snapshot.js";
import { provenanceOf, type Remarks } from "../../domain/provenance.js";
import type { Viewer } from "../../domain/viewer.js";
import { type SnapshotName, snapshotNamed } from "../browsing.js";
import { fingerprintOf } from "../fingerprint.js";
import { chosenIn } from "../instantiations/answer.js";
import { type Command, type Committing, commit } from "../instantiations/commit.js";
import { solutionOf } from "../instantiations/snapshot-answers.js";
import type { ItemSet } from "../revisions/item-sets.js";
import { loadTables, storeBlobs } from "../revisions/open-revision.js";
import type { Solving } from "../services.js";
import { sharedBlob } from "../threads/shared-blob.js";

export interface AdoptRequest extends Remarks {
  readonly instance: string;
  readonly instantiation: string;
  readonly snapshot?: SnapshotName | null;
  readonly items?: readonly string[] | null;
  readonly expectedVersion?: number | null;
}

/** Records what was decided, and adds a snapshot with the same values. */
export async function adoptPlan(
  app: Committing,
  { actor, workspace }: Viewer,
  request: AdoptRequest,
): Promise<Snapshot> {
  const { snapshot, items, expectedVersion, note, metadata } = request;
  const instantiation = checkKey(request.instantiation, "the instantiation");
  const provenance = provenanceOf(actor, request);
  const asked = [instantiation, snapshot?.id, items, expectedVersion, note, metadata];
  const command: Command = {
    instantiation,
    provenance,
    fingerprint: provenance.idempotencyKey ? fingerprintOf(asked) : undefined,
    async decide(situation, revision, latest) {
      checkTakesPlans(revision);
      if (snapshot && items)
        throw badInput("a plan is either a `snapshot`'s solution or one's own `items`, and not both");
      checkExists(situation);
      checkVersion(situation, expectedVersion);
      const chosen = items
        ? { revision, ...findPlanItems(await loadTables(app, revision), items, "items") }
        : await solutionItems(app, snapshot ? await snapshotNamed(app, revision, snapshot) : (latest as Snapshot));
      const blobs = await storeBlobs(app, { items: sharedBlob(chosen.items) });
      return decideAdoption(situation, { revision: chosen.revision.number, kind: chosen.kind, ...blobs });
    },
  };
  const [adopted] = await commit(app, {
    workspace,
    instance: request.instance.normalize(),
    type: "PLAN_ADOPTED",
    commands: [command],
  });
  return adopted;
}

function checkTakesPlans({ instance: key, facts }: Revision): void {
  if (takesPlans(problemNamed(facts.problem), facts.traits)) return;
  throw badInput(
    `instance ${quote(key)} takes no plan: only a route, forest, basis, bipartite matching or assignment does`,
    { key },
  );
}

async function solutionItems(app: Solving, snapshot: Snapshot): Promise<ItemSet> {
  const solution = await solutionOf(app, snapshot);
  const chosen = solution && (await chosenIn(solution));
  if (chosen) return chosen;
  const { instantiation: key, version } = snapshot;
  const why = solution ? `it is ${solution.optimum.status}` : "values are pending";
  throw badInput(`version ${version} of ${quote(key)} has no solution to adopt: ${why}`, { key });
}
