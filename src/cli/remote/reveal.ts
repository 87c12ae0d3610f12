import type { ProblemInput } from "../../core/model/input.js";
import { Refusal } from "../../core/model/refusal.js";
import { problemFor } from "../../core/problems/problems.js";
import type { OutputFlags, ServerFlags, ValueFlags, WriteFlags } from "../flags/options.js";
import { valuesFile } from "../flags/read-file.js";
import { asksForTable, noRouteTable } from "../flags/table-flags.js";
import { withProgress } from "../output/progress.js";
import { connectionOf, send, write } from "./connection.js";
import { printSnapshot, SNAPSHOT, type Snapshot, withItems } from "./snapshot.js";

interface RevealFlags extends ValueFlags, ServerFlags, WriteFlags, OutputFlags {
  readonly useDefaults?: boolean;
  readonly expectedVersion?: number;
}

const REVEAL = `mutation($input: RevealInput!) { reveal(input: $input) ${SNAPSHOT} }`;
const DEFINITION = "query($key: ID!) { instance(key: $key) { definition } }";

export async function reveal(instance: string, instantiation: string, flags: RevealFlags): Promise<void> {
  const { set: values, skipCertain, useDefaults, expectedVersion } = flags;
  const snapshot = await withProgress("Revealing", async () => {
    if (asksForTable(flags)) await needRouteTable(instance, flags);
    const input = { instance, instantiation, values, skipCertain, useDefaults, expectedVersion };
    const data = await write<{ reveal: Snapshot }>(flags, REVEAL, { ...input, valuesFile: await valuesFile(flags) });
    return listed(data.reveal, flags);
  });
  await printSnapshot(snapshot, flags).catch((error: unknown) => {
    throw afterRecording(snapshot, error, "written");
  });
}

/** Asked first, since a reveal cannot be taken back. An instance that is missing is left for the reveal to refuse. */
async function needRouteTable(key: string, flags: ServerFlags): Promise<void> {
  const { instance } = await send<{ instance: { definition: ProblemInput } | null }>(flags, DEFINITION, { key });
  // A definition also cites the table of unknowns, which is no part of the problem.
  if (instance && !problemFor({ ...instance.definition, unknownsFile: null }).presentation.questions)
    throw noRouteTable();
}

/** The reveal stands whatever happens here, and a failure must not hide that. A feed's token need not be able to read. */
async function listed(snapshot: Snapshot, flags: RevealFlags): Promise<Snapshot> {
  try {
    return await withItems(connectionOf(flags), snapshot, flags);
  } catch (error) {
    const isWritten = flags.csv || flags.xlsx !== undefined;
    if (error instanceof Refusal && error.code === "FORBIDDEN" && !isWritten) return snapshot;
    throw afterRecording(snapshot, error, "read");
  }
}

function afterRecording({ version }: Snapshot, error: unknown, step: "read" | "written"): unknown {
  if (!(error instanceof Refusal)) return error;
  const recorded = `the reveal is recorded as version ${version}, but its solution could not be ${step}`;
  return new Refusal(error.code, `${recorded}: ${error.message}`);
}
