import { defineInstance } from "../../core/model/define-instance.js";
import type { FileInput, ProblemInput, UnknownInput, ValueInput } from "../../core/model/input.js";
import type { ItemTable } from "../../core/model/items.js";
import { reductionOf } from "../../core/model/problem.js";
import { Refusal } from "../../core/model/refusal.js";
import { problemFor } from "../../core/problems/problems.js";
import type { Payload } from "../../domain/payloads.js";
import { fileSources } from "../../formats/file-sources.js";
import { readUnknowns } from "../../formats/unknowns-table.js";
import { readValues } from "../../formats/values-table.js";
import type { Blob } from "../../store/blobs.js";
import { type Attachments, withAttachments } from "../instances/citations.js";
import type { Limits } from "../settings.js";
import { sharedBlob } from "./shared-blob.js";
import { type Materials, workbenchFor } from "./workbench.js";

type Facts = Pick<Payload<"INSTANCE_REGISTERED">, "problem" | "reducible" | "unknownCount" | "size" | "traits">;

export async function readInstance(task: {
  definition: unknown;
  attachments: Attachments;
  unknowns: readonly UnknownInput[];
  limits: Limits;
}): Promise<Facts & { data: Blob; unknowns: Blob }> {
  const { limits } = task;
  const { unknownsFile, ...input } = withAttachments(task.definition, task.attachments) as ProblemInput;
  const problem = problemFor(input);
  const unknownsOf = async (tables: readonly ItemTable[]): Promise<UnknownInput[]> => {
    const inputs = task.unknowns.concat(
      unknownsFile ? await readUnknowns(unknownsFile as FileInput, tables, limits) : [],
    );
    if (inputs.length <= limits.unknowns) return inputs;
    throw new Refusal("LIMIT_EXCEEDED", `${inputs.length} unknowns are more than the limit of ${limits.unknowns}`);
  };
  const { data, unknowns } = await defineInstance(problem, input[problem.field], unknownsOf, fileSources(limits));
  return {
    problem: problem.name,
    reducible: reductionOf(problem) !== null,
    unknownCount: unknowns.count,
    size: problem.size(data),
    traits: problem.traits(data),
    data: sharedBlob(data),
    unknowns: sharedBlob(unknowns),
  };
}

export function readValuesFile(task: {
  materials: Materials;
  file: FileInput;
  skipCertain: boolean;
  limits: Limits;
}): Promise<ValueInput[]> {
  const { problem, instance, unknowns } = workbenchFor(task.materials);
  return readValues(
    task.file,
    { unknowns, tables: problem.items(instance.data), skipCertain: task.skipCertain },
    task.limits,
  );
}
