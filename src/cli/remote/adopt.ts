import { Refusal } from "../../core/model/refusal.js";
import type { ServerFlags, WriteFlags } from "../flags/options.js";
import { write } from "./connection.js";
import { SNAPSHOT, type Snapshot } from "./snapshot.js";

const ADOPT = `mutation($input: AdoptPlanInput!) { adoptPlan(input: $input) ${SNAPSHOT} }`;

interface Adoption {
  readonly instance: string;
  readonly instantiation: string;
  readonly snapshot?: string;
  readonly items?: readonly string[];
  readonly expectedVersion?: number;
}

export async function adopt(flags: ServerFlags & WriteFlags, adoption: Adoption): Promise<Snapshot> {
  return (await write<{ adoptPlan: Snapshot }>(flags, ADOPT, adoption)).adoptPlan;
}

/** Adopts the very answer that a reveal got, whatever has been revealed since. The reveal stands if that is refused. */
export async function adoptRevealed(
  flags: ServerFlags & WriteFlags,
  instance: string,
  revealed: Snapshot,
): Promise<Snapshot> {
  const { id, instantiation, version } = revealed;
  try {
    const adopted = await adopt(flags, { instance, instantiation: instantiation.key, snapshot: id });
    return { ...revealed, adoptedIn: adopted.version };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal(error.code, `the reveal is recorded as version ${version}, but is not adopted: ${error.message}`);
  }
}
