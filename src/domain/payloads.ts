import { z } from "zod";
import { FILE_FORMATS } from "../core/model/input.js";
import { ITEM_KINDS } from "../core/model/items.js";
import { METHODS, SOLUTION_STATUSES } from "../core/model/optimum.js";

const sha256 = z.string().regex(/^[0-9a-f]{64}$/);
const count = z.int().nonnegative();
const blob = z.object({ sha256, bytes: count });
const size = z.object({ vertices: count.nullable(), items: count });
const fingerprint = sha256.optional().describe("A hash of the request, where it had an idempotency key.");
const attempt = count.describe("0 for a revision's first build, and one more for each rebuild. It varies the seed.");
const revision = z.int().positive();
const time = z.int().describe("In milliseconds since 1970.");
const fileReadings = z.array(
  z.object({
    input: z.string(),
    format: z.enum(FILE_FORMATS),
    used: z.record(z.string(), z.string()),
    ignored: z.array(z.string()).readonly(),
  }),
);
const warnings = z.array(z.object({ message: z.string(), key: z.string().optional(), line: count.optional() }));

const subjects = z
  .array(z.int())
  .describe(
    "From 0 up, items, by numbers that outlast revisions; in a first revision an unknown's is its own. -1 is " +
      "`useDefaults`. For item or group n, -2 - 4n is a default that a group gave the item, -3 - 4n says that the " +
      "group was named, -4 - 4n is its availability and -5 - 4n its factor.",
  );
const values = z.array(z.union([z.number(), z.enum(["default", "unavailable", "pending"])]));

/** What a registration and a revision both record. */
const revisionFacts = {
  problem: z.string(),
  reducible: z.boolean().describe("Whether the problem has a kernel."),
  definition: z.record(z.string(), z.unknown()).describe("The input, with files and long lists cited as blobs."),
  data: blob.describe("The instance as it was read, packed."),
  unknowns: blob.describe("Its unknowns and groups, packed."),
  lines: blob.optional().describe("A map's lines with their bends, packed. No reveal loads them."),
  segments: blob.optional().describe("An OpenStreetMap file's steps from node to node, packed, for tables of speeds."),
  unknownCount: count,
  size,
  traits: z.object({
    goal: z.enum(["MINIMIZE", "MAXIMIZE"]),
    favourable: z.enum(["low", "high"]).nullable(),
    objective: z.enum(["path", "basis", "flow", "count", "other", "none"]),
  }),
  warnings,
  readings: fileReadings,
  fingerprint,
};

/** What every event of an instantiation says of its snapshot. */
const snapshotFacts = {
  revision,
  revisionSeal: z.string().describe("How the seal of that revision's event begins. Empty in format 1."),
  observedAt: time,
};

/** What each type of event records. The log keeps these for ever: a change of shape is a new format. */
export const PAYLOADS = {
  INSTANCE_REGISTERED: z.object(revisionFacts),
  INSTANCE_REVISED: z.object({
    ...revisionFacts,
    revision,
    edits: z.record(z.string(), z.unknown()).describe("What was asked for beside `problem`, cited likewise."),
    lineage: blob.describe("The subjects of its unknowns and groups, packed."),
    subjects: blob.describe("The subjects of all its items, packed as runs."),
  }),
  INSTANCE_ARCHIVED: z.object({}),
  KERNEL_REBUILD_REQUESTED: z.object({ revision, attempt, reason: z.string() }),
  KERNEL_BUILT: z.object({
    revision,
    attempt,
    reductionVersion: count,
    kernel: blob.describe("The packed kernel. It is cached, and not kept among the blobs."),
    size,
    errorBound: z.number(),
    buildMilliseconds: z.number(),
    solveMicroseconds: z.number(),
    slowerThanFull: z.string().nullable().optional().describe("Why it is not used, or null. Absent in format 1."),
  }),
  KERNEL_FAILED: z.object({ revision, attempt, reason: z.string() }),
  VALUES_REVEALED: z.object({
    ...snapshotFacts,
    latestObservedAt: time.optional().describe("Only where it came late: the instantiation's latest time before."),
    subjects,
    values,
    surprises: z.array(count).optional().describe("The subjects that were no unknowns, and were not just restored."),
    warnings: warnings.optional(),
    fileReadings: fileReadings.optional(),
    fingerprint,
  }),
  REVEAL_RETRACTED: z.object({
    ...snapshotFacts,
    version: z.int().positive().describe("That of the reveal."),
    restored: z
      .object({ subjects, values, observedAt: z.array(time), versions: z.array(count) })
      .describe("The readings that it had displaced, and that hold again."),
    fingerprint,
  }),
  PLAN_ADOPTED: z.object({
    ...snapshotFacts,
    plan: z.object({
      revision: revision.describe("The one whose numbers the items have."),
      kind: z.enum(ITEM_KINDS),
      items: blob.describe("Their numbers, packed."),
    }),
    fingerprint,
  }),
  INSTANTIATION_SOLVED: z.object({
    ...snapshotFacts,
    status: z.enum(SOLUTION_STATUSES),
    objective: z.number().nullable(),
    count: count.describe("A forest's components, a basis's rank or an assignment's pairs; else 0."),
    served: z.number().optional(),
    unserved: z.number().optional(),
    method: z.enum(METHODS),
    kernel: sha256.nullable().describe("The kernel that solved it; null where it was solved in full."),
  }),
};

export type EventType = keyof typeof PAYLOADS;
export type Payload<Type extends EventType> = z.infer<(typeof PAYLOADS)[Type]>;
export type BlobReference = z.infer<typeof blob>;
export type RecordedValue = z.infer<typeof values>[number];
