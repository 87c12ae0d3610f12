import { request } from "../../client/request.js";
import type { OutputSheet } from "../../client/table-writer.js";
import { badInput, quote, Refusal } from "../../core/model/refusal.js";
import type { OutputFlags, ServerFlags } from "../flags/options.js";
import { asksForTable, noRouteTable } from "../flags/table-flags.js";
import { print } from "../output/print.js";
import { sheetLines, solutionSheets, writeSheets } from "../output/solution-tables.js";
import type { Shown } from "../output/solution-text.js";
import { connectionOf, send } from "./connection.js";
import { printSnapshot, SNAPSHOT, type Snapshot, snapshotLine, withItems } from "./snapshot.js";

interface ShowFlags extends ServerFlags, OutputFlags {
  readonly at?: number;
  /** The unknowns to vary; true for all. */
  readonly sensitivity?: true | string[];
}

type Outcome = Pick<Shown, "status" | "objective"> | null;

interface Sensitivity {
  readonly unknown: { key: string; min: number | null; max: number | null };
  readonly atMin: Outcome;
  readonly atMax: Outcome;
  readonly ifUnavailable: Outcome;
  readonly breakEven: number | null;
}

const OUTCOME = "{ status objective }";
const SENSITIVITY = `query($id: ID!, $keys: [ID!]) { node(id: $id) { ... on Snapshot { sensitivity(keys: $keys) {
  unknown { key min max } atMin ${OUTCOME} atMax ${OUTCOME} ifUnavailable ${OUTCOME} breakEven
} } } }`;

export async function show(instance: string, instantiation: string, flags: ShowFlags): Promise<void> {
  const found = await findSnapshot(instance, instantiation, flags);
  if (asksForTable(flags) && found.solution && found.solution.__typename !== "RouteTable") throw noRouteTable();
  if (!flags.sensitivity) return printSnapshot(await withItems(connectionOf(flags), found, flags), flags);
  const sensitivity = await sensitivityOf(found, flags);
  const sheet = sensitivitySheet(sensitivity);
  const { solution } =
    flags.xlsx === undefined ? { solution: null } : await withItems(connectionOf(flags), found, flags);
  if (await writeSheets(() => [sheet, ...(solution ? solutionSheets(solution, flags) : [])], flags)) return;
  if (flags.json) return print(JSON.stringify({ ...found, sensitivity }));
  await print([snapshotLine(found), ...sheetLines(sheet)].join("\n"));
}

export async function findSnapshot(
  key: string,
  instantiation: string,
  flags: ServerFlags & { readonly at?: number },
): Promise<Snapshot> {
  const query = `query($key: ID!, $instantiation: ID!) { instance(key: $key) { instantiation(key: $instantiation) {
    snapshot: ${flags.at === undefined ? "latest" : `at(version: ${flags.at})`} ${SNAPSHOT}
  } } }`;
  type Data = { instance: { instantiation: { snapshot: Snapshot | null } | null } | null };
  const { instance } = await send<Data>(flags, query, { key, instantiation });
  if (instance?.instantiation?.snapshot) return instance.instantiation.snapshot;
  const lacking = instance?.instantiation
    ? `version ${flags.at} of ${quote(instantiation)}`
    : `instantiation ${quote(instantiation)}`;
  throw new Refusal("NOT_FOUND", instance ? `${quote(key)} has no ${lacking}` : `there is no instance ${quote(key)}`);
}

async function sensitivityOf({ id, pending }: Snapshot, flags: ShowFlags): Promise<Sensitivity[]> {
  const variables = { id, keys: flags.sensitivity === true ? undefined : flags.sensitivity };
  type Data = { node: { sensitivity: Sensitivity[] | null } };
  const { node } = await request<Data>(connectionOf(flags), { query: SENSITIVITY, variables });
  if (node.sensitivity) return node.sensitivity;
  throw badInput(`there is no sensitivity ${pending.length > 0 ? "while unknowns are pending" : "for a route table"}`);
}

/** An outcome is its objective, or else its status. */
function sensitivitySheet(sensitivity: readonly Sensitivity[]): OutputSheet {
  const rows = sensitivity.map(({ unknown: { key, min, max }, atMin, atMax, ifUnavailable, breakEven }) => [
    key,
    min,
    max,
    ...[atMin, atMax, ifUnavailable].map((outcome) => outcome?.objective ?? outcome?.status),
    breakEven,
  ]);
  return { name: "sensitivity", header: ["key", "min", "max", "atMin", "atMax", "ifUnavailable", "breakEven"], rows };
}
