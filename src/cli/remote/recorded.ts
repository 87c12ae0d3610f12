import { Refusal } from "../../core/model/refusal.js";
import type { OutputFlags, ServerFlags } from "../flags/options.js";
import { withProgress } from "../output/progress.js";
import { connectionOf } from "./connection.js";
import { printSnapshot, type Snapshot, withItems } from "./snapshot.js";

/** The write stands whatever happens here, and a failure must not hide that. A feed's token need not be able to read. */
export async function printRecorded(
  write: "reveal" | "retraction",
  snapshot: Snapshot,
  flags: ServerFlags & OutputFlags,
): Promise<void> {
  const afterRecording = (error: unknown, step: "read" | "written"): never => {
    if (!(error instanceof Refusal)) throw error;
    const recorded = `the ${write} is recorded as version ${snapshot.version}, but its solution could not be ${step}`;
    throw new Refusal(error.code, `${recorded}: ${error.message}`);
  };
  const listed = await withProgress("Listing", () => withItems(connectionOf(flags), snapshot, flags)).catch((error) => {
    const isWritten = flags.csv || flags.geojson || flags.xlsx !== undefined;
    return error instanceof Refusal && error.code === "FORBIDDEN" && !isWritten
      ? snapshot
      : afterRecording(error, "read");
  });
  await printSnapshot(listed, flags).catch((error: unknown) => afterRecording(error, "written"));
}
