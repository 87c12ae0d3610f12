import { z } from "zod";
import { SOLUTION_STATUSES } from "../core/model/optimum.js";

const sha256 = z.string().regex(/^[0-9a-f]{64}$/);
const count = z.int().nonnegative();
const blob = z.object({ sha256, bytes: count });
const size = z.object({ vertices: count.nullable(), items: count });
const fingerprint = sha256.optional().describe("A hash of the request, where it had an idempotency key.");
const attempt = count.describe("0 for an instance's first build, and one more for each rebuild. It varies the seed.");

/** What each type of event records. The log keeps these for ever: a change of shape is a new format. */
export const PAYLOADS = {
  INSTANCE_REGISTERED: z.object({
    problem: z.string(),
    reducible: z.boolean().describe("Whether the problem has a kernel."),
    definition: z.record(z.string(), z.unknown()).describe("The input, with files and long lists cited as blobs."),
    data: blob.describe("The instance as it was read, packed."),
    unknowns: blob.describe("Its unknowns, packed. Later events name them by their numbers here, from 0."),
    unknownCount: count,
    size,
    traits: z.object({
      goal: z.enum(["MINIMIZE", "MAXIMIZE"]),
      favourable: z.enum(["low", "high"]).nullable(),
      objective: z.enum(["path", "basis", "flow", "count", "other", "none"]),
    }),
    fingerprint,
  }),
  INSTANCE_ARCHIVED: z.object({}),
  KERNEL_REBUILD_REQUESTED: z.object({ attempt, reason: z.string() }),
  KERNEL_BUILT: z.object({
    attempt,
    reductionVersion: count,
    kernel: blob.describe("The packed kernel. It is cached, and not kept among the blobs."),
    size,
    errorBound: z.number(),
    buildMilliseconds: z.number(),
    solveMicroseconds: z.number(),
  }),
  KERNEL_FAILED: z.object({ attempt, reason: z.string() }),
  VALUES_REVEALED: z.object({
    unknowns: z.array(count),
    values: z.array(z.union([z.number(), z.enum(["default", "unavailable", "pending"])])),
    useDefaults: z.boolean().describe("Whether every unknown that was then still pending took its default."),
    fingerprint,
  }),
  INSTANTIATION_SOLVED: z.object({
    status: z.enum(SOLUTION_STATUSES),
    objective: z.number().nullable(),
    count: count.describe("A forest's components or a basis's rank; else 0."),
    kernel: sha256.nullable().describe("The kernel that solved it; null where it was solved in full."),
  }),
};

export type EventType = keyof typeof PAYLOADS;
export type Payload<Type extends EventType> = z.infer<(typeof PAYLOADS)[Type]>;
export type BlobReference = z.infer<typeof blob>;
