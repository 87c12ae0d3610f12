import type { OutputSheet } from "../../client/table-writer.js";
import type { Item } from "../../core/model/items.js";
import { badInput, quote } from "../../core/model/refusal.js";
import type { OutputFlags, ServerFlags, WriteFlags } from "../flags/options.js";
import { counted, print } from "../output/print.js";
import { sheetLines, writeSheets } from "../output/solution-tables.js";
import { cellText } from "../output/solution-text.js";
import { adopt } from "./adopt.js";
import { send } from "./connection.js";
import { findSnapshot } from "./show.js";
import { PAGE, type Snapshot, snapshotLine } from "./snapshot.js";

interface PlanFlags extends ServerFlags, WriteFlags, OutputFlags {
  readonly at?: number;
  readonly adopt?: boolean;
  readonly adoptItems?: string[];
  readonly expectedVersion?: number;
}

interface PlanOutcome {
  readonly adoptedIn: { readonly version: number };
  readonly feasible: boolean | null;
  readonly regret: number | null;
}

type PlanList = "items" | "added" | "removed";

export async function plan(instance: string, instantiation: string, flags: PlanFlags): Promise<void> {
  const snapshot = await planned(instance, instantiation, flags);
  const outcome = await planOutcome(snapshot, flags);
  const [items, added, removed] = await Promise.all(
    (["items", "added", "removed"] as const).map((list) => planItems(snapshot, list, flags)),
  );
  const { adoptedIn, feasible, regret } = outcome;
  const sheet = movesSheet(items, added, removed);
  const summary = {
    name: "plan",
    header: ["adoptedIn", "feasible", "regret"],
    rows: [[adoptedIn.version, feasible, regret]],
  };
  if (await writeSheets(() => [sheet, summary], flags)) return;
  if (flags.json) return print(JSON.stringify({ ...snapshot, plan: { ...outcome, items, added, removed } }));
  const headline = `plan of v${adoptedIn.version}, with ${counted(items.length, "item")}: ${verdictOn(outcome)}`;
  await print([snapshotLine(snapshot), headline, ...moveLines(sheet)].join("\n"));
}

async function planned(instance: string, instantiation: string, flags: PlanFlags): Promise<Snapshot> {
  const { adoptItems: items, at, expectedVersion } = flags;
  if (flags.adopt || items) {
    const snapshot = at === undefined ? undefined : (await findSnapshot(instance, instantiation, flags)).id;
    return adopt(flags, { instance, instantiation, snapshot, items, expectedVersion });
  }
  if ([expectedVersion, flags.note, flags.idempotencyKey].some((given) => given !== undefined)) {
    throw badInput("only an adoption is recorded: add --adopt or --adopt-items");
  }
  return findSnapshot(instance, instantiation, flags);
}

/** Refused where there is no plan. */
export async function planOutcome(snapshot: Snapshot, flags: ServerFlags): Promise<PlanOutcome> {
  const outcome = await readPlan<PlanOutcome>(snapshot, "adoptedIn { version } feasible regret", flags);
  if (outcome) return outcome;
  const { instantiation, version } = snapshot;
  throw badInput(`${quote(instantiation.key)} has no plan at version ${version}: adopt one with "plan --adopt"`);
}

/** While values are pending, nothing is added or removed. */
export async function planItems(snapshot: Snapshot, list: PlanList, flags: ServerFlags): Promise<Item[]> {
  const pages: Item[][] = [];
  do {
    const selection = `page: ${list}(offset: ${pages.length * PAGE}, limit: ${PAGE}) { kind key from to }`;
    pages.push((await readPlan<{ page: Item[] | null }>(snapshot, selection, flags))?.page ?? []);
  } while (pages.at(-1)?.length === PAGE);
  return pages.flat();
}

async function readPlan<Fields>({ id }: Snapshot, selection: string, flags: ServerFlags): Promise<Fields | null> {
  const query = `query($id: ID!) { node(id: $id) { ... on Snapshot { plan { ${selection} } } } }`;
  return (await send<{ node: { plan: Fields | null } }>(flags, query, { id })).node.plan;
}

type Moved = Pick<Item, "key" | "from" | "to">;

/** A row for each item of the plan, and for each that a change brings in. */
export function movesSheet(items: readonly Moved[], added: readonly Moved[], removed: readonly Moved[]): OutputSheet {
  const isRemoved = new Set(removed.map(({ key }) => key));
  const changes = { removed, added, kept: items.filter(({ key }) => !isRemoved.has(key)) };
  const rows = Object.entries(changes).flatMap(([change, moved]) =>
    moved.map(({ key, from, to }) => [change, key, from, to]),
  );
  return { name: "moves", header: ["change", "key", "from", "to"], rows };
}

export function moveLines(sheet: OutputSheet): string[] {
  const rows = sheet.rows.filter(([change]) => change !== "kept");
  return rows.length > 0 ? sheetLines({ ...sheet, rows }) : [];
}

function verdictOn({ feasible, regret }: PlanOutcome): string {
  if (feasible === null) return "unknowns are pending";
  if (!feasible) return "no longer feasible";
  return regret === 0 ? "optimal" : `${cellText(regret)} worse than the optimum`;
}
