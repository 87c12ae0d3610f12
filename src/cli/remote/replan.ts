import type { OutputSheet } from "../../client/table-writer.js";
import type { Edge } from "../../core/model/presentation.js";
import { badInput } from "../../core/model/refusal.js";
import type { OutputFlags, ServerFlags, WriteFlags } from "../flags/options.js";
import { counted, print } from "../output/print.js";
import { solutionSheets, writeSheets } from "../output/solution-tables.js";
import { headline, type Shown } from "../output/solution-text.js";
import { adopt } from "./adopt.js";
import { connectionOf, send } from "./connection.js";
import { moveLines, movesSheet, planItems, planOutcome } from "./plan.js";
import { findSnapshot } from "./show.js";
import { adoptionLines, OUTCOME_FIELDS, type Snapshot, snapshotLine, withItems } from "./snapshot.js";

interface ReplanFlags extends ServerFlags, WriteFlags, OutputFlags {
  readonly at?: number;
  readonly movePenalty?: number;
  readonly pin?: string[];
  readonly adopt?: boolean;
}

export async function replan(instance: string, instantiation: string, flags: ReplanFlags): Promise<void> {
  if (!flags.adopt && (flags.note ?? flags.idempotencyKey) !== undefined)
    throw badInput("only an adoption is recorded: add --adopt");
  const snapshot = await findSnapshot(instance, instantiation, flags);
  const solution = await replanned(snapshot, flags);
  const [before, after] = [await planItems(snapshot, "items", flags), solution.edges as Edge[]];
  const [wasPlanned, isPlanned] = [before, after].map((items) => new Set(items.map(({ key }) => key)));
  const added = after.filter(({ key }) => !wasPlanned.has(key));
  const removed = before.filter(({ key }) => !isPlanned.has(key));
  const moves = movesSheet(before, added, removed);
  const sheets = (): OutputSheet[] => [...solutionSheets(solution, {}), moves];
  // The workbook comes first, so that a path which cannot be written records nothing.
  await writeSheets(sheets, { xlsx: flags.xlsx });
  const adoption = { instance, instantiation, items: [...isPlanned], expectedVersion: snapshot.version };
  const shown = flags.adopt ? { ...snapshot, adoptedIn: (await adopt(flags, adoption)).version } : snapshot;
  if (await writeSheets(sheets, { csv: flags.csv })) return;
  if (flags.json) return print(JSON.stringify({ ...shown, replan: solution, added, removed }));
  const outcome = `replanned: ${headline(solution)}, giving up ${counted(removed.length, "pair")} of the plan`;
  await print([snapshotLine(snapshot), outcome, ...moveLines(moves), ...adoptionLines(shown)].join("\n"));
}

/** With all of its lists. */
async function replanned(snapshot: Snapshot, flags: ReplanFlags): Promise<Shown> {
  // A JSON number, or a list of strings, is a GraphQL literal too.
  const field = `replan(movePenalty: ${flags.movePenalty ?? 0}, pin: ${JSON.stringify(flags.pin ?? [])})`;
  const query = `query($id: ID!) { node(id: $id) { ... on Snapshot { solution: ${field} { ${OUTCOME_FIELDS} } } } }`;
  const { solution } = (await send<{ node: { solution: Shown | null } }>(flags, query, { id: snapshot.id })).node;
  if (solution)
    return (await withItems(connectionOf(flags), { ...snapshot, solution }, { json: true }, field)).solution as Shown;
  await planOutcome(snapshot, flags);
  throw badInput(
    snapshot.solution
      ? "only a matching or an assignment is replanned"
      : "nothing is replanned while unknowns are pending",
  );
}
