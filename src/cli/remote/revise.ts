import { badInput, Refusal } from "../../core/model/refusal.js";
import { readEdgeEdits } from "../../formats/edge-edits-table.js";
import type { ReadingReport } from "../../formats/reading-report.js";
import type { OutputFlags, ProblemFlags, RevisionFlags, ServerFlags, WriteFlags } from "../flags/options.js";
import { problemInputIfGiven } from "../flags/problem-input.js";
import { readFile, unknownsFile } from "../flags/read-file.js";
import { withFileNotes } from "../output/file-notes.js";
import { plain, print } from "../output/print.js";
import { withProgress } from "../output/progress.js";
import { send, withUploads, write } from "./connection.js";
import { type Difference, differenceLines, readDifference } from "./difference.js";
import { awaitKernel, contentsText, groupsOf, kernelLine, MADE, type Made } from "./revision.js";
import { followingReading } from "./served-map.js";
import { noteFiles } from "./server-notes.js";

interface ReviseFlags extends ProblemFlags, RevisionFlags, ServerFlags, WriteFlags, OutputFlags {
  readonly removeEdges?: string[];
  readonly setEdges?: string;
  readonly removeGroups?: string[];
  readonly removeUnknowns?: string[];
  readonly expectedRevision?: number;
  readonly dryRun?: boolean;
}

type Revised = Made & { readonly number: number };

const MOVING_ON = "Each instantiation moves to this revision with its next reveal, which may be of nothing.";
const REVISE = `mutation($input: ReviseInstanceInput!) { reviseInstance(input: $input) { number ${MADE} } }`;

export async function revise(instance: string, flags: ReviseFlags): Promise<void> {
  if (flags.dryRun) return preview(instance, flags);
  const revision = await withFileNotes(flags, (report) =>
    withProgress("Revising", async (tell) => {
      const input = await inputOf(instance, flags, report);
      const writing = write<{ reviseInstance: Revised }>(flags, REVISE, input);
      const { reviseInstance } = await followingReading(instance, flags, tell, writing);
      noteFiles(report, reviseInstance, input);
      return reviseInstance;
    }),
  );
  const heading = `Revision ${revision.number} of ${plain(instance)}: ${contentsText(revision)}`;
  const difference = await withProgress("Comparing", () => differenceOf(instance, revision, flags));
  if (!flags.json) await print([heading, ...differenceLines(difference)].join("\n"));
  await awaitKernel(instance, revision.number, revision, flags);
  await print(flags.json ? JSON.stringify({ ...revision, difference }) : `${kernelLine(revision)}\n${MOVING_ON}`);
}

async function preview(instance: string, flags: ReviseFlags): Promise<void> {
  const difference = await withFileNotes(flags, (report) =>
    withProgress("Comparing", async () => {
      const input = withUploads(await inputOf(instance, flags, report));
      const read = async (selection: string): Promise<Difference> => {
        const query = `query($input: ReviseInstanceInput!) { previewRevision(input: $input) { ${selection} } }`;
        return (await send<{ previewRevision: Difference }>(flags, query, { input })).previewRevision;
      };
      const previewed = await readDifference(read, flags.json === true);
      report.warnings.push(...previewed.warnings);
      return previewed;
    }),
  );
  const lines = ["A dry run, which recorded nothing:", ...differenceLines(difference)];
  await print(flags.json ? JSON.stringify({ difference }) : lines.join("\n"));
}

async function inputOf(instance: string, flags: ReviseFlags, report: ReadingReport): Promise<object> {
  const { removeEdges, setEdges, removeGroups, removeUnknowns, expectedRevision } = flags;
  // The flags that say how to read a file are the problem's, where there is one.
  const { columns, weights, sheet } = flags;
  const reading = flags.problem === undefined && setEdges !== undefined ? { columns, weights, sheet } : {};
  const changes = {
    ...{ removeEdges, removeGroups, removeUnknowns },
    problem: await problemInputIfGiven(flags, report, Object.keys(reading)),
    setEdges:
      setEdges === undefined ? undefined : await readEdgeEdits(await readFile(setEdges, flags, reading), report),
    unknownsFile: await unknownsFile(flags),
    setGroups: await groupsOf(flags, report),
  };
  if (Object.values(changes).every((change) => change === undefined)) {
    throw badInput("say what to change, such as --problem, --set-edges or --unknowns");
  }
  if (flags.strict) report.refuseWarnings();
  return { ...changes, instance, expectedRevision, strict: flags.strict };
}

/** The revision stands whatever happens here, and a failure must not hide that. */
async function differenceOf(key: string, { number }: Revised, flags: ReviseFlags): Promise<Difference> {
  async function read(selection: string): Promise<Difference> {
    const query = `query($key: ID!, $number: Int) {
      instance(key: $key) { revision(number: $number) { difference { ${selection} } } }
    }`;
    const { instance } = await send<{ instance: { revision: { difference: Difference } } }>(flags, query, {
      key,
      number,
    });
    return instance.revision.difference;
  }
  return readDifference(read, flags.json === true).catch((error: unknown) => {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal(
      error.code,
      `revision ${number} is recorded, but what changed could not be read: ${error.message}`,
    );
  });
}
