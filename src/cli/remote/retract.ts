import type { OutputFlags, ServerFlags, WriteFlags } from "../flags/options.js";
import { write } from "./connection.js";
import { printRecorded } from "./recorded.js";
import { SNAPSHOT, type Snapshot } from "./snapshot.js";

const RETRACT = `mutation($input: RetractRevealInput!) { retractReveal(input: $input) ${SNAPSHOT} }`;

export async function retract(
  instance: string,
  instantiation: string,
  version: number,
  flags: ServerFlags & WriteFlags & OutputFlags,
): Promise<void> {
  const data = await write<{ retractReveal: Snapshot }>(flags, RETRACT, { instance, instantiation, version });
  await printRecorded("retraction", data.retractReveal, flags);
}
