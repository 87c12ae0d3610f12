import { createHash } from "node:crypto";
import { inRealTerms } from "../../core/model/extremes.js";
import { type Optimum, type Solution, sameOptimum } from "../../core/model/optimum.js";
import { pack } from "../../core/model/pack.js";
import type { Listed } from "../../core/model/presentation.js";
import { Refusal } from "../../core/model/refusal.js";
import type { Values } from "../../core/model/values.js";
import type { InstanceState } from "../../domain/instance/instance.js";
import { fixListing, readListing } from "../../store/listings.js";
import type { App } from "../app.js";
import { equipmentFor, type Method } from "../revisions/equipment.js";
import { loadData, loadUnknowns } from "../revisions/materials.js";
import { distrustKernel } from "../revisions/rebuild.js";
import { inLane } from "../threads/in-lane.js";
import type { Task } from "../threads/solving-tasks.js";
import type { TaskInput } from "../threads/tasks.js";

/** A solution as users read it: its optimum is at hand, and its items are worked out if they are asked for. */
export interface Answer<Data = unknown, Listing = unknown> {
  /** The name of the problem whose kind of solution this is. */
  readonly problem: string;
  readonly optimum: Optimum;
  readonly method: Method;
  /** Null unless OPTIMAL. */
  list(): Promise<Listed<Data, Listing> | null>;
}

export interface Occasion {
  readonly instance: InstanceState;
  readonly optimum: Optimum;
  readonly method: Method;
  values(): Promise<Values>;
  /** That of the snapshot whose solution this is. A what-if has none, and nothing of it is stored. */
  readonly position?: number;
  /** That of a what-if's client. A snapshot's work is shared between clients, so none of them may stop it. */
  readonly signal?: AbortSignal;
}

/** The answer for one set of values. */
export class InstanceAnswer<Data = unknown, Listing = unknown> implements Answer<Data, Listing> {
  readonly problem: string;
  readonly optimum: Optimum;
  readonly method: Method;
  readonly #app: App;
  readonly #occasion: Occasion;
  #listed?: Promise<Listed<Data, Listing> | null>;

  constructor(app: App, occasion: Occasion) {
    this.problem = occasion.instance.registered.payload.problem;
    this.optimum = inRealTerms(occasion.optimum);
    this.method = occasion.method;
    this.#app = app;
    this.#occasion = occasion;
  }

  data(): Promise<Data> {
    return loadData(this.#app, this.#occasion.instance) as Promise<Data>;
  }

  list(): Promise<Listed<Data, Listing> | null> {
    if (this.optimum.status !== "OPTIMAL") return Promise.resolve(null);
    this.#listed ??= this.#fixed("", () => this.#lift()).then((listing) => this.#withContext(listing as Listing));
    return this.#listed;
  }

  /** Puts a question to the problem's `inquiry`. A snapshot's replies are cached. */
  async inquire<Reply>(question: unknown): Promise<Reply> {
    return this.#cached(`inquiry ${digestOf(question)}`, () => this.#ask(question)) as Promise<Reply>;
  }

  /** Likewise, for a question whose reply is a solution of the problem named. */
  async inquireSolution<Piece>(question: unknown, problem: string): Promise<Answer<Data, Piece>> {
    // The question is stored with its answer, so that the audit can put it again.
    const ask = async (): Promise<unknown> => ({ ...((await this.#ask(question)) as Solution), question });
    const solution = (await this.#fixed(digestOf(question), ask)) as Solution<Piece>;
    const optimum = inRealTerms(solution.optimum);
    const list = async (): Promise<Listed<Data, Piece> | null> =>
      optimum.status === "OPTIMAL" ? this.#withContext(solution.listing as Piece) : null;
    return { problem, optimum, method: this.method, list };
  }

  async #withContext<Items>(listing: Items): Promise<Listed<Data, Items>> {
    const unknowns = await loadUnknowns(this.#app, this.#occasion.instance);
    return { data: await this.data(), unknowns, values: await this.#occasion.values(), listing };
  }

  /** What a snapshot has shown once is stored, so that it never changes. */
  #fixed(piece: string, work: () => Promise<unknown>): Promise<unknown> {
    const { position } = this.#occasion;
    if (position === undefined) return work();
    const { sql } = this.#app.store;
    return this.#cached(`listing ${piece}`, async () => {
      return (await readListing(sql, { position, piece })) ?? fixListing(sql, { position, piece }, await work());
    });
  }

  async #cached(name: string, work: () => Promise<unknown>): Promise<unknown> {
    const { position } = this.#occasion;
    if (position === undefined) return work();
    return this.#app.memory.get(`${name} ${position}`, async () => {
      const value = await work();
      return { value, bytes: pack(value).length };
    });
  }

  async #lift(): Promise<unknown> {
    const { position, signal } = this.#occasion;
    const { workspace, instance: subject } = this.#occasion.instance;
    const { instance, materials } = await equipmentFor(this.#app, this.#occasion.instance, "items");
    const task = async (): Promise<Task> => ({ materials, values: await this.#occasion.values() });
    const { optimum, listing, kernelFault } = await (position === undefined
      ? inLane(this.#app.threads, { workspace, signal }, async (work) => work.task("list", await task()))
      : this.#app.threads.run("list", await task(), {
          workspace,
          subject,
          pool: materials.kernel ? "requests" : "fullSolves",
        }));
    if (kernelFault) await distrustKernel(this.#app, instance, kernelFault);
    if (sameOptimum(optimum, this.optimum)) return listing;
    const found = optimum.objective ?? optimum.status;
    throw new Refusal(
      "WRONG_ANSWER",
      `the objective ${this.optimum.objective} is contradicted: listing its items gives ${found}`,
    );
  }

  /** A snapshot's table is read on its kernel in milliseconds, so that does not wait behind what-ifs. */
  async #ask(question: unknown): Promise<unknown> {
    const { position, signal } = this.#occasion;
    const { workspace, instance: subject } = this.#occasion.instance;
    const { materials, method } = await equipmentFor(this.#app, this.#occasion.instance, "items");
    const task = async (): Promise<TaskInput<"answer">> => ({
      materials,
      values: await this.#occasion.values(),
      question,
    });
    if (position !== undefined && method === "KERNEL")
      return this.#app.threads.run("answer", await task(), { workspace, subject, pool: "requests" });
    return inLane(this.#app.threads, { workspace, signal }, async (work) => work.task("answer", await task()));
  }
}

function digestOf(question: unknown): string {
  return createHash("sha256").update(pack(question)).digest("hex");
}
