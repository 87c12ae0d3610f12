/** Whose work a task is. */
export interface Owner {
  readonly workspace: string;
  /** What it is on or for, such as an instance's key. A workspace's subjects take turns, as workspaces do. */
  readonly subject?: unknown;
}

interface Waiter {
  readonly since: number;
  start(): void;
}

/** Its place in its map is its place in the round. */
interface Party {
  running: number;
  waiting: number;
}

interface Subject extends Party {
  readonly waiters: Set<Waiter>;
}

interface Workspace extends Party {
  readonly subjects: Map<unknown, Subject>;
}

/** Starting a thread takes longer than this, so a shorter wait is not worth a spare one. */
const SPARE_AFTER_MILLISECONDS = 50;

/**
 * Hands out a pool's threads. A free one goes to the workspace that holds the fewest, and within it to the subject
 * that does; equals take turns. A running task cannot be paused, and nothing tells how long it will take. So whoever
 * holds no thread and has been kept waiting gets a spare one, of which a workspace's further subjects get only one.
 */
export class FairQueue {
  readonly #threads: number;
  readonly #spares: number;
  readonly #workspaces = new Map<string, Workspace>();
  readonly #total: Party = { running: 0, waiting: 0 };
  #timer?: NodeJS.Timeout;

  constructor(threads: number, spares: number) {
    this.#threads = threads;
    this.#spares = spares;
  }

  get load(): Readonly<Party> {
    return this.#total;
  }

  /** An abort of `signal` takes the work out of the queue. Once it has started, stopping is up to the work. */
  async run<Result>(owner: Owner, work: () => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    signal?.throwIfAborted();
    const workspace = entryOf(this.#workspaces, owner.workspace, () => ({ ...idle(), subjects: new Map() }));
    const subject = entryOf(workspace.subjects, owner.subject, () => ({ ...idle(), waiters: new Set<Waiter>() }));
    const count = (what: keyof Party, change: number): void => {
      for (const party of [this.#total, workspace, subject]) party[what] += change;
    };
    let hasStarted = false;
    try {
      await new Promise<void>((resolve, reject) => {
        const leave = (): void => {
          subject.waiters.delete(waiter);
          signal?.removeEventListener("abort", giveUp);
          count("waiting", -1);
        };
        const giveUp = (): void => {
          leave();
          reject(signal?.reason);
        };
        const start = (): void => {
          leave();
          count("running", 1);
          hasStarted = true;
          moveToEnd(this.#workspaces, owner.workspace, workspace);
          moveToEnd(workspace.subjects, owner.subject, subject);
          resolve();
        };
        const waiter = { since: performance.now(), start };
        subject.waiters.add(waiter);
        signal?.addEventListener("abort", giveUp);
        count("waiting", 1);
        this.#startWaiters();
      });
      return await work();
    } finally {
      if (hasStarted) count("running", -1);
      forgetIfIdle(workspace.subjects, owner.subject);
      forgetIfIdle(this.#workspaces, owner.workspace);
      this.#startWaiters();
    }
  }

  #startWaiters(): void {
    for (let next = this.#next(); next; next = this.#next()) next.start();
    if (this.#total.waiting === 0 || this.#timer) return;
    const lookAgain = (): void => {
      this.#timer = undefined;
      this.#startWaiters();
    };
    this.#timer = setTimeout(lookAgain, SPARE_AFTER_MILLISECONDS).unref();
  }

  #next(): Waiter | undefined {
    const { running, waiting } = this.#total;
    if (waiting === 0 || running >= this.#threads + this.#spares) return undefined;
    if (running >= this.#threads) return this.#dueASpare();
    const [waiter] = leastServed(leastServed(this.#workspaces).subjects).waiters;
    return waiter;
  }

  /** The last spare threads are kept for workspaces that hold none. */
  #dueASpare(): Waiter | undefined {
    const isPlenty = 2 * (this.#total.running - this.#threads) < this.#spares;
    const cutOff = performance.now() - SPARE_AFTER_MILLISECONDS;
    for (const { running, subjects } of this.#workspaces.values()) {
      if (running > 0 && !(isPlenty && running <= this.#threads)) continue;
      for (const subject of subjects.values()) {
        const [waiter] = subject.waiters;
        if (subject.running === 0 && waiter?.since <= cutOff) return waiter;
      }
    }
    return undefined;
  }
}

function idle(): Party {
  return { running: 0, waiting: 0 };
}

function entryOf<Key, Value>(map: Map<Key, Value>, key: Key, create: () => Value): Value {
  const value = map.get(key) ?? create();
  map.set(key, value);
  return value;
}

function moveToEnd<Key, Value>(map: Map<Key, Value>, key: Key, value: Value): void {
  map.delete(key);
  map.set(key, value);
}

function forgetIfIdle<Key>(map: Map<Key, Party>, key: Key): void {
  const party = map.get(key);
  if (party && party.running + party.waiting === 0) map.delete(key);
}

/** Of those that wait, of which there is one at least, the first that holds the fewest threads. */
function leastServed<Kind extends Party>(parties: ReadonlyMap<unknown, Kind>): Kind {
  let least: Kind | undefined;
  for (const party of parties.values()) {
    if (party.waiting > 0 && party.running < (least?.running ?? Infinity)) least = party;
    if (least?.running === 0) break;
  }
  return least as Kind;
}
