import { badInput, quote, Refusal } from "../../core/model/refusal.js";
import type { ServerFlags } from "../flags/options.js";
import { print } from "../output/print.js";
import { send } from "./connection.js";

interface DigestFlags extends ServerFlags {
  readonly cursor?: string;
  readonly digest?: string;
  readonly json?: boolean;
}

const DIGEST = "query($key: ID!, $cursor: String!) { instance(key: $key) { digest(until: $cursor) } }";

/** Prints a cursor and an instance's digest up to it, or holds the history against a pair that it printed earlier. */
export async function digest(key: string, flags: DigestFlags): Promise<void> {
  if (flags.digest !== undefined && flags.cursor === undefined)
    throw badInput("--digest needs the --cursor that came with it");
  const cursor = flags.cursor ?? (await send<{ cursor: string }>(flags, "{ cursor }", {})).cursor;
  const { instance } = await send<{ instance: { digest: string } | null }>(flags, DIGEST, { key, cursor });
  if (!instance) throw new Refusal("NOT_FOUND", `there is no instance ${quote(key)}`);
  if (flags.digest !== undefined && flags.digest.toLowerCase() !== instance.digest) {
    throw new Error(`the history of ${quote(key)} up to that cursor was altered: its digest is now ${instance.digest}`);
  }
  const verdict = flags.digest === undefined ? "" : "The earlier history is unaltered\n";
  await print(
    flags.json ? JSON.stringify({ cursor, ...instance }) : `${verdict}cursor ${cursor}\ndigest ${instance.digest}`,
  );
}
