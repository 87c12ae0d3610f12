import type { HistoryPicks } from "../../core/analysis/draws.js";
import type { Givens } from "../../core/model/news/givens.js";
import { badInput, quote } from "../../core/model/refusal.js";
import type { Revision } from "../../domain/instance/instance.js";
import type { InstantiationAddress, Snapshot } from "../../domain/instantiation/snapshot.js";
import { VERSIONS_BETWEEN } from "../../store/checkpoints.js";
import { countSolved, listSolved } from "../../store/solved-snapshots.js";
import { replay } from "../instantiations/replay.js";
import { valuesOn } from "../instantiations/snapshot-values.js";
import type { Opening } from "../services.js";
import type { SampleBatch } from "../threads/analysis-tasks.js";
import type { LongWork } from "../threads/long-work.js";
import { snapshotsHoldingRetracted } from "./retracted-samples.js";

/** History is read in short queries, since a reveal may be waiting for the same connection. */
const PAGE = 500;
const BATCH_BYTES = 4 * 2 ** 20;

/** Picks of one instantiation that follow the same checkpoint: by version, each one's place among all that were picked. */
interface Run {
  readonly address: InstantiationAddress;
  readonly picks: Map<number, number>;
}

/** The snapshots that may be picked. */
interface Survey {
  readonly count: number;
  /** The position after which each page of them starts. */
  readonly pageStarts: readonly number[];
  readonly without: readonly number[];
}

/**
 * Starts each sample from one of the instance's solved snapshots up to this one, each as likely as any other, carried
 * to this one's revision. Only those that were picked are read, and only one batch of their values is held at a time.
 */
export async function* historyBatches(
  app: Opening,
  work: LongWork,
  snapshot: Snapshot,
  { seed, samples, revision }: { seed: number; samples: number; revision: Revision },
): AsyncGenerator<SampleBatch> {
  const survey = await surveyHistory(app, snapshot, work.signal);
  const picks = await work.task("pickSnapshots", { seed, samples, snapshots: survey.count });
  const most = Math.min(PAGE, BATCH_BYTES / (8 * revision.facts.unknownCount));
  let batch = new Map<number, Givens>();
  for await (const run of pickedRuns(app, snapshot, survey, picks.rank)) {
    work.signal.throwIfAborted();
    const versions = [...run.picks.keys()];
    for await (const { state } of replay(app.store.sql, run.address, versions[0], versions[versions.length - 1])) {
      const pick = run.picks.get(state.version);
      if (pick !== undefined) batch.set(pick, (await valuesOn(app, revision, state)).givens);
    }
    if (batch.size < most) continue;
    yield batchOf(batch, picks);
    batch = new Map();
  }
  if (batch.size > 0) yield batchOf(batch, picks);
}

async function surveyHistory(app: Opening, snapshot: Snapshot, signal: AbortSignal): Promise<Survey> {
  const without = await snapshotsHoldingRetracted(app, snapshot, signal);
  const pageStarts = [0];
  let count = 0;
  for (;;) {
    signal.throwIfAborted();
    const range = { after: pageStarts.at(-1), before: snapshot.position + 1, limit: PAGE, without };
    const page = await countSolved(app.store.sql, snapshot, range);
    count += page.count;
    if (page.count < PAGE) break;
    pageStarts.push(page.last);
  }
  if (count > 0) return { count, pageStarts, without };
  const key = snapshot.instance;
  throw badInput(`instance ${quote(key)} has no solved snapshot up to this one for \`fromHistory\` to draw`, { key });
}

async function* pickedRuns(
  app: Opening,
  { workspace, instance, position }: Snapshot,
  { pageStarts, without }: Survey,
  rank: Uint32Array,
): AsyncGenerator<Run> {
  for (let pick = 0; pick < rank.length; ) {
    const page = Math.floor(rank[pick] / PAGE);
    const range = { after: pageStarts[page], before: position + 1, limit: PAGE, without };
    const listed = await listSolved(app.store.sql, { workspace, instance }, range);
    const runs = new Map<string, Run>();
    for (; pick < rank.length && rank[pick] < (page + 1) * PAGE; pick++) {
      const { instantiation, version } = listed[rank[pick] % PAGE];
      const key = `${Math.floor(version / VERSIONS_BETWEEN)} ${instantiation}`;
      const run = runs.get(key) ?? { address: { workspace, instance, instantiation }, picks: new Map() };
      run.picks.set(version, pick);
      runs.set(key, run);
    }
    yield* runs.values();
  }
}

function batchOf(batch: ReadonlyMap<number, Givens>, { firstSample, sample }: HistoryPicks): SampleBatch {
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
