import type { Revision } from "../../domain/instance/instance.js";
import type { AdoptedPlan } from "../../domain/instantiation/instantiation.js";
import type { ItemSet } from "../revisions/item-sets.js";
import { loadBlob } from "../revisions/open-revision.js";
import type { Needs, Opening } from "../services.js";

/** A plan's items as they were adopted. `later` is that of any snapshot which has the plan. */
export async function planItems(
  app: Opening & Needs<"instances">,
  later: Revision,
  plan: AdoptedPlan,
): Promise<ItemSet> {
  const revision =
    plan.revision === later.number ? later : (await app.instances.current(later)).revisions[plan.revision - 1];
  return { revision, kind: plan.kind, items: (await loadBlob<Int32Array>(app, plan.items)).value };
}
