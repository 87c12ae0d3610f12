import type { Geometry } from "../../core/maps/geometry.js";
import type { RoadSegments } from "../../core/maps/road-segments.js";
import { defineInstance } from "../../core/model/declaring/define-instance.js";
import type { FileInput, GroupInput, ProblemInput, UnknownInput, ValueInput } from "../../core/model/input.js";
import type { ItemTable } from "../../core/model/items.js";
import { unpack } from "../../core/model/pack.js";
import { type Instance, type Problem, reductionOf } from "../../core/model/problem.js";
import { badInput, Refusal } from "../../core/model/refusal.js";
import type { Sources } from "../../core/model/sources.js";
import type { Warning } from "../../core/model/warning.js";
import { problemFor, problemNamed } from "../../core/problems/problems.js";
import type { DeclarationEdits } from "../../core/revisions/carry-declarations.js";
import { type Difference, differenceOf } from "../../core/revisions/difference.js";
import { type EdgeEdits, withStoredEdits } from "../../core/revisions/edit-graph.js";
import {
  asRuns,
  firstItemSubjects,
  firstLineage,
  fromRuns,
  type ItemSubjects,
  type Lineage,
  nextItemSubjects,
  nextLineage,
} from "../../core/revisions/lineage.js";
import { reviseInstance } from "../../core/revisions/revise-instance.js";
import type { Payload } from "../../domain/payloads.js";
import { fileSources } from "../../formats/file-sources.js";
import { ReadingReport } from "../../formats/reading-report.js";
import { readUnknowns } from "../../formats/unknowns-table.js";
import { readValues } from "../../formats/values-table.js";
import type { Blob } from "../../store/blobs.js";
import { type Attachments, withAttachments } from "../instances/citations.js";
import type { Limits } from "../settings.js";
import { type PackedRevision, unpackInstance } from "./packed-revision.js";
import { sharedBlob } from "./shared-blob.js";

export type ReadFacts = Omit<
  Payload<"INSTANCE_REGISTERED">,
  "definition" | "data" | "unknowns" | "lines" | "segments" | "fingerprint"
>;

/** Only a map has them. */
type GeometryBlobs = Partial<Record<keyof Geometry, Blob>>;

interface DefinitionTask {
  readonly definition: unknown;
  readonly attachments: Attachments;
  readonly limits: Limits;
  /** In shared memory: the percentage of a map that has been read. */
  readonly percent: Int32Array;
}

/** A revision with all that tells its items from another's. A first one stores neither. */
export interface TracedRevision extends PackedRevision {
  readonly number: number;
  readonly lineage: Blob | null;
  readonly subjects: Blob | null;
}

export async function readInstance(
  task: DefinitionTask & { unknowns: readonly UnknownInput[]; groups: readonly GroupInput[] },
): Promise<{ facts: ReadFacts; blobs: Record<"data" | "unknowns", Blob> & GeometryBlobs }> {
  const { problem, input, report, sources, unknownsWith } = openDefinition(task);
  const instance = await defineInstance(problem, input, (tables) => unknownsWith(task.unknowns, tables), sources, {
    groups: task.groups,
    mostMembers: task.limits.groupMembers,
    warn: (warning) => report.warnings.push(warning),
  });
  const facts = factsOf(problem, instance, report, task.limits);
  return {
    facts,
    blobs: { data: sharedBlob(instance.data), unknowns: sharedBlob(instance.unknowns), ...geometryBlobs(report) },
  };
}

export async function readRevision(
  task: DefinitionTask & { earlier: TracedRevision; edits: EdgeEdits & DeclarationEdits; replacesData: boolean },
): Promise<{ facts: ReadFacts; blobs: Record<"data" | "unknowns" | "lineage" | "subjects", Blob> & GeometryBlobs }> {
  const { earlier, edits, replacesData } = task;
  const { problem, input, report, sources, unknownsWith } = openDefinition(task);
  const { type } = problemNamed(earlier.problem).presentation;
  if (problem.name !== earlier.problem) {
    throw badInput(`a revision keeps its type of solution, which is ${type} and not ${problem.presentation.type}`);
  }
  const before = unpackInstance(earlier);
  const revising = {
    ...edits,
    input,
    replacesData,
    mostMembers: task.limits.groupMembers,
    declarations: async (tables: readonly ItemTable[]): Promise<DeclarationEdits> => ({
      ...edits,
      setUnknowns: await unknownsWith(edits.setUnknowns, tables),
    }),
    warn: (warning: Warning): void => void report.warnings.push(warning),
  };
  const { data, unknowns, origins } = await reviseInstance(problem, before, revising, sources);
  const facts = factsOf(problem, { data, unknowns }, report, task.limits);
  const subjects = nextItemSubjects(subjectsOf(earlier, before), origins);
  const lineage = earlier.lineage ? unpack<Lineage>(earlier.lineage.content) : firstLineage(before.unknowns);
  const blobs = {
    data: data === before.data ? (earlier.data as Blob) : sharedBlob(data),
    unknowns: sharedBlob(unknowns),
    lineage: sharedBlob(nextLineage({ lineage, unknowns: before.unknowns }, unknowns, subjects, earlier.number + 1)),
    subjects: sharedBlob(asRuns(subjects)),
    ...geometryBlobs(report),
  };
  return { facts, blobs };
}

export function findDifference(task: { before: TracedRevision; after: TracedRevision }): Difference {
  const [before, after] = [task.before, task.after].map((revision) => {
    const instance = unpackInstance(revision);
    return { tables: problemNamed(revision.problem).items(instance.data), subjects: subjectsOf(revision, instance) };
  });
  return differenceOf(before, after);
}

export async function readValuesFile(task: {
  revision: PackedRevision;
  segments: Blob | null;
  file: FileInput;
  skipCertain: boolean;
  allowSurprises: boolean;
  limits: Limits;
}): Promise<{ values: ValueInput[]; warnings: Warning[]; readings: ReadFacts["readings"] }> {
  const { revision, file, skipCertain, allowSurprises } = task;
  const { data, unknowns } = unpackInstance(revision);
  const segments = task.segments && unpack<RoadSegments>(task.segments.content);
  const tables = problemNamed(revision.problem).items(data);
  const report = new ReadingReport({ valuesFile: file });
  const context = { unknowns, tables, skipCertain, allowSurprises, groups: unknowns.groups?.keys, segments };
  return {
    values: await readValues(file, context, task.limits, report),
    warnings: asLogText(report.warnings),
    readings: asLogText(report.readings) as ReadFacts["readings"],
  };
}

function openDefinition({ definition, attachments, limits, percent }: DefinitionTask): {
  problem: Problem;
  input: unknown;
  report: ReadingReport;
  sources: Sources;
  unknownsWith(listed: readonly UnknownInput[], tables: readonly ItemTable[]): Promise<UnknownInput[]>;
} {
  const { unknownsFile, ...problemInput } = withAttachments(definition, attachments) as ProblemInput;
  const problem = problemFor(problemInput);
  const input = problemInput[problem.field] as object;
  const report = new ReadingReport({ ...input, unknownsFile });
  report.onProgress = (share) => Atomics.store(percent, 0, 100 * share);
  return {
    problem,
    input,
    report,
    sources: withStoredEdits(fileSources(limits, report)),
    async unknownsWith(listed, tables) {
      const all = listed.concat(
        unknownsFile ? await readUnknowns(unknownsFile as FileInput, tables, limits, report) : [],
      );
      checkLimit(all.length, limits.unknowns, "unknowns");
      return all;
    },
  };
}

function factsOf(problem: Problem, { data, unknowns }: Instance, report: ReadingReport, limits: Limits): ReadFacts {
  const size = problem.size(data);
  checkLimit(unknowns.count, limits.unknowns, "unknowns");
  if (size.vertices !== null) checkLimit(size.items, limits.edges, "edges");
  return {
    problem: problem.name,
    reducible: reductionOf(problem) !== null,
    unknownCount: unknowns.count,
    size,
    traits: problem.traits(data),
    warnings: asLogText(report.warnings),
    readings: asLogText(report.readings),
  };
}

function geometryBlobs({ geometry }: ReadingReport): GeometryBlobs {
  if (!geometry) return {};
  return { lines: sharedBlob(geometry.lines), ...(geometry.segments && { segments: sharedBlob(geometry.segments) }) };
}

function subjectsOf({ problem, subjects }: TracedRevision, { data, unknowns }: Instance): ItemSubjects {
  return subjects ? fromRuns(unpack(subjects.content)) : firstItemSubjects(unknowns, problemNamed(problem).items(data));
}

function checkLimit(count: number, most: number, things: string): void {
  if (count > most) throw new Refusal("LIMIT_EXCEEDED", `${count} ${things} are more than the limit of ${most}`);
}

/** A file's own words may hold a NUL or half of a surrogate pair, which PostgreSQL's JSON cannot. */
function asLogText<Report>(report: Report): Report {
  const mended = (_: string, value: unknown): unknown =>
    typeof value === "string" ? value.replaceAll("\0", "\ufffd").toWellFormed() : value;
  return JSON.parse(JSON.stringify(report, mended));
}
