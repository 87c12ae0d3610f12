import { type Item, type ItemTable, itemAt, tableOf } from "../../core/model/items.js";
import { impossibility } from "../../core/model/news/read-news.js";
import { unpack } from "../../core/model/pack.js";
import type { Entries } from "../../core/model/presentation.js";
import { AS_LISTED } from "../../core/model/values.js";
import type { Warning } from "../../core/model/warning.js";
import { problemNamed } from "../../core/problems/problems.js";
import type { Difference, ItemLists, RevisionItems } from "../../core/revisions/difference.js";
import { fromRuns, itemOfSubject } from "../../core/revisions/lineage.js";
import { checkWritable, type Revision } from "../../domain/instance/instance.js";
import type { Viewer } from "../../domain/viewer.js";
import type { Needs } from "../services.js";
import type { TracedRevision } from "../threads/reading-tasks.js";
import { loadItems, loadTables, traceRevision } from "./open-revision.js";
import { draftRevision, type ReviseRequest, type Revising } from "./revise.js";

/** How a revision, recorded or not, differs from the one before. */
export interface RevisionDifference extends Record<keyof Difference, Entries<Item>> {
  readonly warnings: readonly Warning[];
  /** The values that instantiations hold, or then held, for the items that are gone or can no longer have them. */
  droppedValues(): Promise<DroppedValue[]>;
}

export interface DroppedValue {
  readonly instantiation: string;
  readonly item: Item;
}

type Comparing = Revising & Needs<"history">;

const PAGE = 200;

/** Null for a first revision. */
export async function compareWithEarlier(
  app: Comparing,
  revision: Revision,
  signal?: AbortSignal,
): Promise<RevisionDifference | null> {
  if (revision.number === 1) return null;
  const before = (await app.instances.current(revision)).revisions[revision.number - 2];
  const after = await traceRevision(app, revision);
  return compare(app, before, after, { warnings: revision.facts.warnings, position: revision.position, signal });
}

/** Reads and checks a revision as `revise` would, and keeps nothing of it. */
export async function previewRevision(
  app: Comparing,
  { workspace }: Viewer,
  request: ReviseRequest,
  signal?: AbortSignal,
): Promise<RevisionDifference> {
  const state = await app.instances.current({ workspace, instance: request.instance });
  checkWritable(state, "revisions", request.expectedRevision);
  const { base, facts, blobs } = await draftRevision(app, state, request, signal);
  const after = { ...blobs, problem: facts.problem, kernel: null, number: base.number + 1 };
  return compare(app, base, after, { warnings: facts.warnings, signal });
}

async function compare(
  app: Comparing,
  base: Revision,
  after: TracedRevision,
  { warnings, position, signal }: { warnings: readonly Warning[]; position?: number; signal?: AbortSignal },
): Promise<RevisionDifference> {
  const task = { before: await traceRevision(app, base), after };
  const options = { workspace: base.workspace, subject: base.instance, pool: "files", signal } as const;
  const { added, removed, reweighed } = await app.threads.run("findDifference", task, options);
  const tables = problemNamed(after.problem).items(unpack(after.data?.content as Uint8Array));
  const gone = named(await loadTables(app, base), removed);
  const subjects = fromRuns(unpack(after.subjects?.content as Uint8Array));
  const mayRuleOut =
    after.data?.sha256 !== base.facts.data.sha256 &&
    tables.some(({ unknown: rules }) => rules?.certain?.size || rules?.range || rules?.fault);
  return {
    warnings,
    added: named(tables, added),
    removed: gone,
    reweighed: named(tables, reweighed),
    droppedValues: async () =>
      gone.length > 0 || mayRuleOut ? droppedValues(app, base, { tables, subjects }, { position, signal }) : [],
  };
}

function named(tables: readonly ItemTable[], lists: ItemLists): Entries<Item> {
  const at = (index: number, list = 0): Item => {
    const { kind, items } = lists[list];
    return index < items.length ? itemAt(tableOf(tables, kind), items[index]) : at(index - items.length, list + 1);
  };
  return { length: lists.reduce((sum, { items }) => sum + items.length, 0), at: (index) => at(index) };
}

/** By each instantiation's last snapshot before a position, or its latest. */
async function droppedValues(
  app: Comparing,
  base: Revision,
  next: RevisionItems,
  { position: before, signal }: { position?: number; signal?: AbortSignal },
): Promise<DroppedValue[]> {
  const { workspace, instance } = base;
  const items = await loadItems(app, base);
  const dropped: DroppedValue[] = [];
  for (let after = 0; ; ) {
    const page = await app.store.projections.instantiations(base, { after, before, limit: PAGE });
    for (const { key: instantiation } of page) {
      signal?.throwIfAborted();
      const { readings } = await app.history.stateOf(
        await app.history.latest({ workspace, instance, instantiation }, before),
      );
      readings.subject.forEach((subject, at) => {
        const value = readings.value[at];
        const found = value > AS_LISTED && !holderOf(next, subject, value) && holderOf(items, subject, value);
        if (found) dropped.push({ instantiation, item: itemAt(found.table, found.item) });
      });
    }
    if (page.length < PAGE) return dropped;
    after = page[PAGE - 1].position;
  }
}

/** Null where the revision lacks the item, or where the item cannot have the value. */
function holderOf(
  { tables, subjects }: RevisionItems,
  subject: number,
  value: number,
): { table: ItemTable; item: number } | null {
  const found = itemOfSubject(subjects, subject);
  if (!found) return null;
  const table = tableOf(tables, found.kind);
  return impossibility(table, found.item, value) ? null : { table, item: found.item };
}
