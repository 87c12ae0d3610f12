import type { EdgeInput, GroupInput, ProblemInput, UnknownInput } from "../../core/model/input.js";
import { refuseWarnings } from "../../core/model/warning.js";
import { combineEdits, type EdgeEdits, NO_EDGE_EDITS } from "../../core/revisions/edit-graph.js";
import type { RecordedEvent } from "../../domain/events.js";
import { checkWritable, type InstanceState, latestRevision, type Revision } from "../../domain/instance/instance.js";
import { provenanceOf, type Remarks } from "../../domain/provenance.js";
import type { Viewer } from "../../domain/viewer.js";
import { addressKey } from "../address-key.js";
import { fingerprintOf, idempotencyConflict, withoutNulls } from "../fingerprint.js";
import { type Fields, withAttachments } from "../instances/citations.js";
import { DefinitionWriter, findGraph, withGraph } from "../instances/definition.js";
import type { SentFile } from "../instances/received-file.js";
import type { Needs } from "../services.js";
import type { TaskOutput } from "../threads/tasks.js";
import { packRevision, storeBlobs, traceRevision } from "./open-revision.js";

export interface ReviseRequest extends Remarks {
  readonly instance: string;
  readonly problem?: ProblemInput | null;
  readonly removeEdges: readonly string[];
  readonly setEdges: readonly EdgeInput[];
  readonly removeGroups: readonly string[];
  readonly removeUnknowns: readonly string[];
  readonly setUnknowns: readonly UnknownInput[];
  readonly unknownsFile?: SentFile | null;
  /** Refuses what draws a warning. */
  readonly strict?: boolean | null;
  readonly setGroups: readonly GroupInput[];
  readonly expectedRevision?: number | null;
}

export type Revising = Needs<"store" | "memory" | "instances" | "threads" | "settings" | "progress">;

/** The revision that would follow one, read and checked, with nothing of it stored. */
export interface Draft extends TaskOutput<"readRevision"> {
  readonly base: Revision;
  readonly writer: DefinitionWriter;
  readonly asked: Asked;
  readonly definition: Fields;
}

/** A request as the log keeps it. */
interface Asked {
  readonly problem: Fields | null;
  readonly edits: Fields;
}

/** Records an instance's next revision, and has its kernel built. Reveals go on meanwhile, on the one before. */
export async function revise(
  app: Revising & Needs<"builder" | "writers">,
  { actor, workspace }: Viewer,
  request: ReviseRequest,
): Promise<Revision> {
  const address = { workspace, instance: request.instance.normalize() };
  const provenance = provenanceOf(actor, request);
  const keys = provenance.idempotencyKey ? [provenance.idempotencyKey] : [];
  return app.writers.run([addressKey(address)], async () => {
    for (let draft: Draft | undefined; ; ) {
      const state = await app.instances.current(address);
      const [earlier] = await app.store.log.withKeys(state, "INSTANCE_REVISED", keys);
      if (earlier) return sameRevision(app, earlier as RecordedEvent<"INSTANCE_REVISED">, request);
      checkWritable(state, "revisions", request.expectedRevision);
      // A kernel's event also turns a commit down, and leaves the draft as good as it was.
      if (draft?.base.seal !== latestRevision(state).seal) draft = await draftRevision(app, state, request);
      const { facts, definition, asked, writer, base } = draft;
      const { data, unknowns } = await packRevision(app, base);
      const cited = {
        ...(asked.problem ? {} : geometryOf(base)),
        ...(await storeBlobs(app, draft.blobs, { data, unknowns })),
      };
      const blobs = [...(await writer.store({ definition, asked })), ...Object.values(cited)];
      const fingerprint = keys.length > 0 ? fingerprintOfRevision(asked, request) : undefined;
      const payload = { ...facts, revision: base.number + 1, definition, edits: asked.edits, ...cited, fingerprint };
      const events = [{ type: "INSTANCE_REVISED" as const, payload }];
      const revised = await app.instances.append(state, state, { provenance, events, blobs });
      if (!revised) continue;
      app.builder.wake();
      return latestRevision(revised);
    }
  });
}

export async function draftRevision(
  app: Revising,
  state: InstanceState,
  request: ReviseRequest,
  signal?: AbortSignal,
): Promise<Draft> {
  const { workspace, instance: subject } = state;
  const base = latestRevision(state);
  const writer = new DefinitionWriter(app, workspace);
  const asked = await write(writer, request);
  const { unknownsFile: _, ...stored } = base.facts.definition;
  const problem = asked.problem ?? stored;
  const { unknownsFile } = asked.edits;
  const { removeEdges, setEdges, removeGroups, removeUnknowns, setUnknowns, setGroups } = request;
  // Without `problem` the stored graph is edited, and its file is not read again.
  const input = { ...(asked.problem ?? withGraph(stored, {})), unknownsFile };
  const task = {
    definition: input,
    attachments: await writer.attachments(input),
    earlier: await traceRevision(app, base),
    edits: { removeEdges, setEdges, removeGroups, removeUnknowns, setUnknowns, setGroups },
    replacesData: asked.problem !== null,
    limits: app.settings.limits,
  };
  const read = await app.progress.follow(state, (percent) =>
    app.threads.run("readRevision", { ...task, percent }, { workspace, subject, pool: "files", signal }),
  );
  if (request.strict) refuseWarnings(read.facts.warnings);
  return { ...read, base, writer, asked, definition: await withEdits(writer, problem, request) };
}

/** Edits of edges keep the numbers of their lines, so a map's geometry serves on. */
function geometryOf({ facts: { lines, segments } }: Revision): Pick<Revision["facts"], "lines" | "segments"> {
  return { ...(lines && { lines }), ...(segments && { segments }) };
}

async function write(writer: DefinitionWriter, request: ReviseRequest): Promise<Asked> {
  const { removeEdges, setEdges, removeGroups, removeUnknowns, setUnknowns, setGroups, unknownsFile } = request;
  const [edges, unknowns, groups] = [setEdges, setUnknowns, setGroups].map((list) => list.map(withoutNulls));
  const lists = {
    removeEdges,
    setEdges: edges,
    removeGroups,
    removeUnknowns,
    setUnknowns: unknowns,
    setGroups: groups,
  };
  const given = Object.entries(lists).filter(([, list]) => list.length > 0);
  return {
    problem: request.problem ? await writer.write(request.problem) : null,
    edits: await writer.write({ ...Object.fromEntries(given), unknownsFile }),
  };
}

/** A definition's graph notes all edits since its list or file, so that `sameAs` gives the graph as it now is. */
async function withEdits(writer: DefinitionWriter, definition: Fields, edits: EdgeEdits): Promise<Fields> {
  const graph = findGraph(definition);
  if (!graph || edits.removeEdges.length + edits.setEdges.length === 0) return definition;
  const earlier = withAttachments(graph.edits, await writer.attachments(graph.edits)) as EdgeEdits | undefined;
  return withGraph(definition, {
    ...graph,
    edits: await writer.write({ ...combineEdits(earlier ?? NO_EDGE_EDITS, edits) }),
  });
}

async function sameRevision(
  app: Revising,
  earlier: RecordedEvent<"INSTANCE_REVISED">,
  request: ReviseRequest,
): Promise<Revision> {
  const asked = await write(new DefinitionWriter(app, earlier.workspace, earlier.position), request);
  if (fingerprintOfRevision(asked, request) !== earlier.payload.fingerprint) {
    throw idempotencyConflict(earlier.idempotencyKey as string);
  }
  return app.instances.revision({ ...earlier, revision: earlier.payload.revision, revisionSeal: earlier.seal });
}

/** The log keeps fingerprints, so what goes into one can never change. */
function fingerprintOfRevision({ problem, edits }: Asked, { expectedRevision, note, metadata }: ReviseRequest): string {
  return fingerprintOf([problem, edits, expectedRevision, note, metadata]);
}
