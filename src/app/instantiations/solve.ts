import type { Solved } from "../../core/model/optimum.js";
import { isForeseen, type Scenario } from "../../core/model/scenario.js";
import type { Revision } from "../../domain/instance/instance.js";
import type { Resolved } from "../../domain/instantiation/resolve-readings.js";
import type { Payload } from "../../domain/payloads.js";
import { secondsSince } from "../meter.js";
import { kernelInUse, type LoadedKernel } from "../revisions/load-kernel.js";
import { packForScenarios } from "../revisions/surprise-index.js";
import type { Needs, Solving } from "../services.js";

type Outcome = Omit<Payload<"INSTANTIATION_SOLVED">, "revision" | "revisionSeal" | "observedAt">;

/** Longer work goes to a thread. */
export const EVENT_LOOP_MICROSECONDS = 1000;
const MOST_VALUES_QUEUED = 2 ** 19;

/** Solves one commit's snapshots: each at once where that is cheap, and the others together in a thread. */
export class SolveQueue {
  readonly #app: Solving & Needs<"meter">;
  readonly #revision: Revision;
  readonly #queued: { scenario: Scenario; done(outcome: Outcome): void }[] = [];
  #kernel?: LoadedKernel | null;
  #areForeseen = true;

  constructor(app: Solving & Needs<"meter">, revision: Revision) {
    this.#app = app;
    this.#revision = revision;
  }

  /** `done` is called by the time that `flush` has ended. */
  async add({ unknowns, values, surprises }: Resolved, done: (outcome: Outcome) => void): Promise<void> {
    if (this.#kernel === undefined) this.#kernel = await kernelInUse(this.#app, this.#revision);
    const scenario = { values, surprises };
    const foreseen = isForeseen(unknowns, scenario);
    if (foreseen && this.#kernel && this.#kernel.solveMicroseconds < EVENT_LOOP_MICROSECONDS) {
      const start = performance.now();
      return done(this.#outcome({ optimum: this.#kernel.solve(values), method: "KERNEL" }, secondsSince(start)));
    }
    this.#areForeseen &&= foreseen;
    if (this.#queued.push({ scenario, done }) * values.length >= MOST_VALUES_QUEUED) await this.flush();
  }

  async flush(): Promise<void> {
    const queued = this.#queued.splice(0);
    if (queued.length === 0) return;
    const start = performance.now();
    const { workspace, instance: subject } = this.#revision;
    const kernel = this.#kernel?.blob ?? null;
    const revision = await packForScenarios(this.#app, this.#revision, kernel, this.#areForeseen);
    const pool = kernel && this.#areForeseen && queued.length === 1 ? "requests" : "fullSolves";
    const task = { revision, scenarios: queued.map(({ scenario }) => scenario) };
    const solved = await this.#app.threads.run("solveAll", task, { workspace, subject, pool });
    const seconds = secondsSince(start) / queued.length;
    for (const [at, { done }] of queued.entries()) done(this.#outcome(solved[at], seconds));
  }

  #outcome({ optimum, method }: Solved, seconds: number): Outcome {
    this.#app.meter.solved(method, seconds);
    return { method, kernel: method === "FULL" ? null : (this.#kernel?.blob.sha256 ?? null), ...optimum };
  }
}
