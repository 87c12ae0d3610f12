import type { HistoryPicks } from "../../core/analysis/draws.js";
import { badInput, quote } from "../../core/model/refusal.js";
import type { Unknowns } from "../../core/model/unknowns.js";
import type { Values } from "../../core/model/values.js";
import { evolveInstantiation, newInstantiation } from "../../domain/instantiation/instantiation.js";
import type { InstantiationAddress, Snapshot } from "../../domain/instantiation/snapshot.js";
import { readCheckpoint, VERSIONS_BETWEEN } from "../../store/checkpoints.js";
import { countSolved, listSolved } from "../../store/solved-snapshots.js";
import type { App } from "../app.js";
import type { SampleBatch } from "../threads/analysis-tasks.js";
import type { LongWork } from "../threads/long-work.js";

/** History is read in short queries, since a reveal may be waiting for the same connection. */
const PAGE = 500;
const BATCH_BYTES = 4 * 2 ** 20;

/** A snapshot, by its place among those that were picked. */
interface Pick {
  readonly pick: number;
  readonly version: number;
}

/** Picks of one instantiation that follow the same checkpoint, by ascending version. */
interface Run {
  readonly address: InstantiationAddress;
  readonly picks: Pick[];
}

/**
 * Starts each sample from one of the instance's solved snapshots up to this one, each as likely as any other.
 * Only those that were picked are read, and only one batch of their values is held at a time.
 */
export async function* historyBatches(
  app: App,
  work: LongWork,
  snapshot: Snapshot,
  { seed, samples, unknowns }: { seed: number; samples: number; unknowns: Unknowns },
): AsyncGenerator<SampleBatch> {
  const { pageStarts, snapshots } = await surveyHistory(app, snapshot, work.signal);
  const picks = await work.task("pickSnapshots", { seed, samples, snapshots });
  const most = Math.min(PAGE, BATCH_BYTES / (8 * unknowns.count));
  let batch = new Map<number, Values>();
  for await (const run of pickedRuns(app, snapshot, pageStarts, picks.rank)) {
    work.signal.throwIfAborted();
    for (const [pick, values] of await replay(app, run, unknowns)) batch.set(pick, values);
    if (batch.size < most) continue;
    yield batchOf(batch, picks);
    batch = new Map();
  }
  if (batch.size > 0) yield batchOf(batch, picks);
}

/** Counts the solved snapshots, and notes the position after which each page of them starts. */
async function surveyHistory(
  app: App,
  snapshot: Snapshot,
  signal: AbortSignal,
): Promise<{ pageStarts: number[]; snapshots: number }> {
  const pageStarts = [0];
  let snapshots = 0;
  for (;;) {
    signal.throwIfAborted();
    const range = { after: pageStarts.at(-1), before: snapshot.position + 1, limit: PAGE };
    const { count, last } = await countSolved(app.store.sql, snapshot, range);
    snapshots += count;
    if (count < PAGE) break;
    pageStarts.push(last);
  }
  if (snapshots > 0) return { pageStarts, snapshots };
  const key = snapshot.instance;
  throw badInput(`instance ${quote(key)} has no solved snapshot up to this one for \`fromHistory\` to draw`, { key });
}

async function* pickedRuns(
  app: App,
  { workspace, instance, position }: Snapshot,
  pageStarts: readonly number[],
  rank: Uint32Array,
): AsyncGenerator<Run> {
  for (let pick = 0; pick < rank.length; ) {
    const page = Math.floor(rank[pick] / PAGE);
    const range = { after: pageStarts[page], before: position + 1, limit: PAGE };
    const listed = await listSolved(app.store.sql, { workspace, instance }, range);
    const runs = new Map<string, Run>();
    for (; pick < rank.length && rank[pick] < (page + 1) * PAGE; pick++) {
      const { instantiation, version } = listed[rank[pick] % PAGE];
      const key = `${Math.floor(version / VERSIONS_BETWEEN)} ${instantiation}`;
      const run = runs.get(key) ?? { address: { workspace, instance, instantiation }, picks: [] };
      run.picks.push({ pick, version });
      runs.set(key, run);
    }
    yield* runs.values();
  }
}

/** It passes by the cache of states, where it would push out those that reveals are about to need. */
async function replay(app: App, { address, picks }: Run, unknowns: Unknowns): Promise<[number, Values][]> {
  const { sql, log } = app.store;
  let state = (await readCheckpoint(sql, address, picks[0].version)) ?? newInstantiation(unknowns);
  const events = await log.stream(address, state.version, picks[picks.length - 1].version);
  const reveals = events.filter((event) => event.type === "VALUES_REVEALED");
  const first = state.version;
  return picks.map(({ pick, version }) => {
    while (state.version < version)
      state = evolveInstantiation(state, reveals[state.version - first].payload, unknowns);
    return [pick, state.values];
  });
}

function batchOf(batch: ReadonlyMap<number, Values>, { firstSample, sample }: HistoryPicks): SampleBatch {
  const lists = [...batch.keys()].map((pick) => sample.subarray(firstSample[pick], firstSample[pick + 1]));
  const length = lists.reduce((total, list) => total + list.length, 0);
  const picks = { sample: new Int32Array(length), start: new Int32Array(length) };
  let at = 0;
  lists.forEach((list, start) => {
    picks.sample.set(list, at);
    picks.start.fill(start, at, at + list.length);
    at += list.length;
  });
  return { starts: [...batch.values()], picks };
}
