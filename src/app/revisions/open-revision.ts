import { NeedsItems } from "../../core/model/news/value-targets.js";
import { unpack } from "../../core/model/pack.js";
import type { Unknowns } from "../../core/model/unknowns.js";
import { problemNamed } from "../../core/problems/problems.js";
import type { RevisionItems } from "../../core/revisions/difference.js";
import {
  firstItemSubjects,
  firstLineage,
  fromRuns,
  type ItemSubjects,
  type Lineage,
  type SubjectRuns,
} from "../../core/revisions/lineage.js";
import type { Revision } from "../../domain/instance/instance.js";
import type { Declarations } from "../../domain/instantiation/resolve-readings.js";
import type { BlobReference } from "../../domain/payloads.js";
import { type Blob, readBlob, referenceTo, writeBlob } from "../../store/blobs.js";
import type { Opening } from "../services.js";
import type { Sized } from "../shared-cache.js";
import type { PackedRevision } from "../threads/packed-revision.js";
import type { TracedRevision } from "../threads/reading-tasks.js";

/** Packed data in shared memory, which threads are handed, and the same unpacked for this one. */
export interface Unpacked<Value> {
  readonly blob: Blob;
  readonly value: Value;
}

const firstLineages = new WeakMap<Unknowns, Lineage>();

/** Runs a pure step on a revision. Its items are loaded only if the step asks for them, and it is then run again. */
export async function onRevision<Result>(
  app: Opening,
  revision: Revision,
  step: (declarations: Declarations) => Result,
): Promise<Result> {
  const declarations = await loadDeclarations(app, revision);
  try {
    return step(declarations);
  } catch (error) {
    if (!(error instanceof NeedsItems)) throw error;
    return step({ ...declarations, items: await loadItems(app, revision) });
  }
}

/** Without the items. */
export async function loadDeclarations(app: Opening, { number, facts }: Revision): Promise<Declarations> {
  const unknowns = (await loadBlob<Unknowns>(app, facts.unknowns)).value;
  if (!facts.lineage && !firstLineages.has(unknowns)) firstLineages.set(unknowns, firstLineage(unknowns));
  const lineage = facts.lineage ? (await loadBlob<Lineage>(app, facts.lineage)).value : firstLineages.get(unknowns);
  return { number, unknowns, lineage: lineage as Lineage, items: null };
}

export async function loadUnknowns(app: Opening, { facts }: Revision): Promise<Unknowns> {
  return (await loadBlob<Unknowns>(app, facts.unknowns)).value;
}

/** The whole instance. A foreseen reveal that has a kernel never needs it. */
export async function loadData(app: Opening, { facts }: Revision): Promise<unknown> {
  return (await loadBlob(app, facts.data)).value;
}

export async function loadTables(app: Opening, revision: Revision): Promise<RevisionItems["tables"]> {
  return problemNamed(revision.facts.problem).items(await loadData(app, revision));
}

export async function loadItems(app: Opening, revision: Revision): Promise<RevisionItems> {
  return { tables: await loadTables(app, revision), subjects: await loadSubjects(app, revision) };
}

export async function loadSubjects(app: Opening, revision: Revision): Promise<ItemSubjects> {
  const { problem, data, unknowns, subjects } = revision.facts;
  return app.memory.get(`subjects ${subjects?.sha256 ?? [problem, data.sha256, unknowns.sha256]}`, async () => {
    const value = subjects
      ? fromRuns((await loadBlob<SubjectRuns>(app, subjects)).value)
      : firstItemSubjects(await loadUnknowns(app, revision), await loadTables(app, revision));
    return { value, bytes: 9 * value.nextSubject };
  });
}

/** What a thread needs to work on a revision. Its data is left out only where there is a kernel, and `need` allows. */
export async function packRevision(
  app: Opening,
  revision: Revision,
  kernel: Blob | null = null,
  need: "optima" | "items" = "items",
): Promise<PackedRevision> {
  const { facts } = revision;
  const data = kernel && need === "optima" ? null : (await loadBlob(app, facts.data)).blob;
  const packed = { problem: facts.problem, unknowns: (await loadBlob(app, facts.unknowns)).blob, data, kernel };
  if (!kernel || !data) return packed;
  const keys = indexKeys(revision, kernel);
  const index = app.memory.peek<Blob>(keys.index);
  return index || app.memory.peek(keys.nextBuild) ? { ...packed, index: index ?? null } : packed;
}

/** Where the cache holds a revision's index for surprises, and when it may next be built. */
export function indexKeys({ facts }: Revision, kernel: Blob): { index: string; nextBuild: string } {
  const index = `index ${kernel.sha256} ${facts.data.sha256} ${facts.unknowns.sha256}`;
  return { index, nextBuild: `next ${index}` };
}

export async function traceRevision(app: Opening, revision: Revision): Promise<TracedRevision> {
  const { number, facts } = revision;
  const [lineage, subjects] = [await packedIfCited(app, facts.lineage), await packedIfCited(app, facts.subjects)];
  return { ...(await packRevision(app, revision)), number, lineage, subjects };
}

export async function packedIfCited(app: Opening, reference: BlobReference | undefined): Promise<Blob | null> {
  return reference ? (await loadBlob(app, reference)).blob : null;
}

/** Stores packed data, and keeps it in memory so that the first requests need not read it back. `like` has
 * blobs of the same names that are stored already, and may be much the same. */
export async function storeBlobs<Blobs extends Readonly<Record<string, Blob>>>(
  app: Opening,
  blobs: Blobs,
  like: Readonly<Record<string, Blob | null | undefined>> = {},
): Promise<{ [Name in keyof Blobs]: BlobReference }> {
  const references = {} as { [Name in keyof Blobs]: BlobReference };
  for (const [name, blob] of Object.entries(blobs)) {
    await writeBlob(app.store.sql, blob, like[name]);
    app.memory.set(blob.sha256, unpacked(blob));
    references[name as keyof Blobs] = referenceTo(blob);
  }
  return references;
}

export function loadBlob<Value>(app: Opening, reference: BlobReference): Unpacked<Value> | Promise<Unpacked<Value>> {
  return app.memory.get(reference.sha256, async () => unpacked<Value>(await readBlob(app.store.sql, reference)));
}

function unpacked<Value>(blob: Blob): Sized<Unpacked<Value>> {
  return { value: { blob, value: unpack<Value>(blob.content) }, bytes: blob.content.length };
}
