import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { quote, Refusal } from "../../core/model/refusal.js";
import type { InstanceAddress, NewEvent, Provenance, RecordedEvent } from "../../domain/events.js";
import {
  addressOf,
  checkWritable,
  type InstanceState,
  latestRevision,
  type Revision,
} from "../../domain/instance/instance.js";
import { checkVersion, type Situation } from "../../domain/instantiation/decide.js";
import { evolveInstantiation, type InstantiationState } from "../../domain/instantiation/instantiation.js";
import { isComplete, resolveReadings } from "../../domain/instantiation/resolve-readings.js";
import { type Snapshot, type SnapshotEventType, snapshotEndedBy } from "../../domain/instantiation/snapshot.js";
import type { Append } from "../../store/appender.js";
import { checkpointOf } from "../../store/checkpoints.js";
import { addressKey } from "../address-key.js";
import { idempotencyConflict } from "../fingerprint.js";
import { onRevision } from "../revisions/open-revision.js";
import type { Needs, Solving } from "../services.js";
import { SolveQueue } from "./solve.js";

/** One command on an instantiation, which adds a snapshot. */
export interface Command {
  readonly instantiation: string;
  readonly provenance: Provenance;
  /** Of the request, where it has an idempotency key. */
  readonly fingerprint?: string;
  readonly expectedVersion?: number | null;
  readonly expectedRevision?: number | null;
  /** It is asked again if another writer comes first. `latest` is the last snapshot before the commit. */
  decide(situation: Situation, revision: Revision, latest: Snapshot | null): Promise<NewEvent<SnapshotEventType>>;
}

/** Commands of one kind on one instance. */
export interface Batch extends InstanceAddress {
  readonly type: SnapshotEventType;
  readonly commands: readonly Command[];
  /** Whether a refusal says which command it is of. */
  readonly isIndexed?: boolean;
}

export type Committing = Solving & Needs<"writers" | "meter" | "settings">;

/** What a try is decided on: the instance, each instantiation's last snapshot, and the events under known keys. */
interface Basis {
  readonly instance: InstanceState;
  readonly latest: ReadonlyMap<string, Snapshot | null>;
  readonly known: readonly RecordedEvent[];
}

const PATIENCE_MILLISECONDS = 30_000;
const LONGEST_TURN_MILLISECONDS = 10;
const WRITES = { VALUES_REVEALED: "reveals", REVEAL_RETRACTED: "retractions", PLAN_ADOPTED: "plans" };

/** Records each command's event and, where nothing is then pending, the optimum: all of them or none. */
export function commit(app: Committing, batch: Batch): Promise<Snapshot[]> {
  const keys = [...new Set(batch.commands.map(({ instantiation }) => instantiation))];
  return app.writers.run(
    keys.map((key) => addressKey(batch, key)),
    async () => (await tryFromMemory(app, batch, keys)) ?? tryUntilRecorded(app, batch, keys),
  );
}

/**
 * Where solving is cheap, a reveal's first try goes by what this process remembers, and so takes a single statement.
 * The database turns it down if that was out of date. A refusal stands only once it is decided on what the database holds.
 */
async function tryFromMemory(app: Committing, batch: Batch, keys: readonly string[]): Promise<Snapshot[] | null> {
  const instance = app.instances.remembered(batch);
  if (!instance || batch.type !== "VALUES_REVEALED" || latestRevision(instance).kernel.status !== "READY") return null;
  const latest = new Map(keys.map((key) => [key, app.history.guessLatest(batch, key)]));
  return tryOn(app, batch, { instance, latest, known: [] }).catch((error) => {
    if (error instanceof Refusal && error.code !== "LIMIT_EXCEEDED") return null;
    throw error;
  });
}

async function tryUntilRecorded(app: Committing, batch: Batch, keys: readonly string[]): Promise<Snapshot[]> {
  const { workspace, instance: key, type, commands } = batch;
  const idempotencyKeys = commands.flatMap(({ provenance }) => provenance.idempotencyKey ?? []);
  for (const deadline = Date.now() + PATIENCE_MILLISECONDS; Date.now() < deadline; await sleep(Math.random() * 10)) {
    const instance = await app.instances.current(batch);
    const latest = new Map<string, Snapshot | null>();
    for (const instantiation of keys)
      latest.set(instantiation, await app.history.latest({ workspace, instance: key, instantiation }));
    // Read after the versions, so that a retry never conflicts with its own first try on another replica.
    const known = await app.store.log.withKeys(batch, type, idempotencyKeys);
    const snapshots = await tryOn(app, batch, { instance, latest, known });
    if (snapshots) return snapshots;
  }
  throw new Refusal("UNAVAILABLE", `other replicas keep writing to ${quote(keys[0])} first: try again`);
}

/** Null where the database turned the commit down. */
async function tryOn(app: Committing, batch: Batch, basis: Basis): Promise<Snapshot[] | null> {
  const { workspace, instance } = batch;
  const draft = new DraftCommit(app, batch.type, basis);
  const answers: (RecordedEvent | number)[] = [];
  let turnStart = performance.now();
  for (const [index, command] of batch.commands.entries()) {
    answers.push(
      await draft.add(command).catch((error) => Promise.reject(batch.isIndexed ? atIndex(error, index) : error)),
    );
    if (index + 1 === batch.commands.length || performance.now() - turnStart < LONGEST_TURN_MILLISECONDS) continue;
    await nextTurn();
    turnStart = performance.now();
  }
  const { appends, states } = await draft.finish();
  const heads = new Map<string | null, string | null>([[null, basis.instance.seal]]);
  for (const key of states.keys()) heads.set(key, basis.latest.get(key)?.seal ?? null);
  const blobs = appends.flatMap(({ events: [event] }) =>
    event.type === "PLAN_ADOPTED" ? [event.payload.plan.items] : [],
  );
  const recorded =
    appends.length === 0 ? [] : await app.store.appender.commit({ workspace, instance, heads, appends, blobs });
  if (!recorded) return null;
  const snapshots = recorded.map((events) => snapshotEndedBy(events[events.length - 1]));
  for (const snapshot of snapshots) {
    const state = states.get(snapshot.instantiation) as InstantiationState;
    if (state.version === snapshot.version) app.history.recorded(snapshot, state);
  }
  const results: Snapshot[] = [];
  for (const answer of answers)
    results.push(typeof answer === "number" ? snapshots[answer] : await app.history.around(answer));
  return results;
}

export function atIndex(error: unknown, index: number): unknown {
  if (!(error instanceof Refusal)) return error;
  return new Refusal(error.code, `inputs[${index}]: ${error.message}`, { ...error.details, index });
}

/** The appends that a batch's commands come to, each decided on the state that those before it leave. */
class DraftCommit {
  readonly #app: Committing;
  readonly #type: SnapshotEventType;
  readonly #basis: Basis;
  readonly #revision: Revision;
  readonly #solves: SolveQueue;
  readonly #appends: Append[] = [];
  readonly #states = new Map<string, InstantiationState>();
  readonly #byKey = new Map<string, { fingerprint: unknown; answer: RecordedEvent | number }>();
  #valueCount = 0;

  constructor(app: Committing, type: SnapshotEventType, basis: Basis) {
    this.#app = app;
    this.#type = type;
    this.#basis = basis;
    this.#revision = latestRevision(basis.instance);
    this.#solves = new SolveQueue(app, this.#revision);
    for (const event of basis.known) {
      const { fingerprint } = (event as RecordedEvent<SnapshotEventType>).payload;
      this.#byKey.set(event.idempotencyKey as string, { fingerprint, answer: event });
    }
  }

  /** Gives the number of the command's append or, where its key is known, the event that was recorded under that. */
  async add(command: Command): Promise<RecordedEvent | number> {
    const { instantiation, provenance, fingerprint } = command;
    const key = provenance.idempotencyKey;
    const earlier = key ? this.#byKey.get(key) : undefined;
    if (earlier && earlier.fingerprint !== fingerprint) throw idempotencyConflict(key as string);
    if (earlier) return earlier.answer;

    checkWritable(this.#basis.instance, WRITES[this.#type], command.expectedRevision);
    const latest = this.#basis.latest.get(instantiation) ?? null;
    const before = this.#states.get(instantiation) ?? (await this.#app.history.stateOf(latest));
    const { revision, revisionSeal } = addressOf(this.#revision);
    const situation = { instantiation, state: before, revision, revisionSeal, now: Date.now() };
    const event = await command.decide(situation, this.#revision, latest);
    checkVersion(situation, command.expectedVersion);
    if (fingerprint) event.payload.fingerprint = fingerprint;
    if (event.type === "VALUES_REVEALED") this.#countValues(event.payload.values.length);

    const state = evolveInstantiation(before, event);
    const resolved = await onRevision(this.#app, this.#revision, (declarations) =>
      resolveReadings(state, declarations),
    );
    const events: NewEvent[] = [event];
    const { observedAt } = event.payload;
    if (isComplete(resolved)) {
      await this.#solves.add(resolved, (solved) =>
        events.push({ type: "INSTANTIATION_SOLVED", payload: { revision, revisionSeal, observedAt, ...solved } }),
      );
    }
    this.#states.set(instantiation, state);
    const answer =
      this.#appends.push({
        instantiation,
        version: state.version,
        provenance,
        events,
        checkpoint: checkpointOf(state),
      }) - 1;
    if (key) this.#byKey.set(key, { fingerprint, answer });
    return answer;
  }

  async finish(): Promise<{ appends: Append[]; states: ReadonlyMap<string, InstantiationState> }> {
    await this.#solves.flush();
    return { appends: this.#appends, states: this.#states };
  }

  #countValues(count: number): void {
    const most = this.#app.settings.limits.values;
    this.#valueCount += count;
    if (this.#valueCount <= most) return;
    const what = "values at once, with a group counted as its members,";
    throw new Refusal("LIMIT_EXCEEDED", `${this.#valueCount} ${what} are more than the limit of ${most}`);
  }
}
