import { createHash } from "node:crypto";
import { inRealTerms } from "../../core/model/extremes.js";
import { type Method, type Optimum, type Solution, sameOptimum } from "../../core/model/optimum.js";
import { pack } from "../../core/model/pack.js";
import type { Listed } from "../../core/model/presentation.js";
import { Refusal } from "../../core/model/refusal.js";
import { type Scenario, widen } from "../../core/model/scenario.js";
import { problemNamed } from "../../core/problems/problems.js";
import type { LogPlace } from "../../domain/events.js";
import type { Revision } from "../../domain/instance/instance.js";
import { fixListing, readListing } from "../../store/listings.js";
import type { ItemSet } from "../revisions/item-sets.js";
import { packForSolving } from "../revisions/load-kernel.js";
import { loadData, loadUnknowns } from "../revisions/open-revision.js";
import { distrustKernel } from "../revisions/rebuild.js";
import type { Opening, Solving } from "../services.js";
import { inClientQueue } from "../threads/client-queue.js";
import type { Task } from "../threads/solving-tasks.js";

/** A solution as users read it: its optimum is at hand, and its items are worked out if they are asked for. */
export interface Answer<Data = unknown, Listing = unknown> {
  /** The name of the problem whose kind of solution this is. */
  readonly problem: string;
  readonly revision: Revision;
  readonly optimum: Optimum;
  readonly method: Method;
  /** Null unless OPTIMAL. */
  list(): Promise<Listed<Data, Listing> | null>;
}

/** A scenario whose optimum has been found. */
export interface SolvedScenario {
  readonly revision: Revision;
  readonly optimum: Optimum;
  readonly method: Method;
  scenario(): Promise<Scenario>;
  /** The snapshot whose solution this is. A what-if has none, and nothing of it is stored. */
  readonly snapshot?: LogPlace;
  /** The items of that snapshot's plan, with -1 for each that is gone. */
  plan?(): Promise<Int32Array | null>;
  /** That of a what-if's client. A snapshot's work is shared between clients, so none of them may stop it. */
  readonly signal?: AbortSignal;
}

/** The answer for a solution that has been listed already. */
export function listedAnswer<Data, Listing>(
  app: Opening,
  { revision, scenario, method }: { revision: Revision; scenario: Scenario; method: Method },
  { optimum, listing }: Solution<Listing>,
  problem = revision.facts.problem,
): Answer<Data, Listing> {
  const shown = inRealTerms(optimum);
  const list = async (): Promise<Listed<Data, Listing> | null> =>
    shown.status === "OPTIMAL" ? listedIn(app, revision, scenario, listing as Listing) : null;
  return { problem, revision, optimum: shown, method, list };
}

/** The items that make up a solution; null where it has none. */
export async function chosenIn(answer: Answer): Promise<ItemSet | null> {
  const listed = await answer.list();
  return listed && { revision: answer.revision, ...problemNamed(answer.problem).chosen(listed.listing) };
}

/** The answer for one scenario. */
export class InstanceAnswer<Data = unknown, Listing = unknown> implements Answer<Data, Listing> {
  readonly problem: string;
  readonly revision: Revision;
  readonly optimum: Optimum;
  readonly method: Method;
  readonly #app: Solving;
  readonly #solved: SolvedScenario;
  #scenario?: Promise<Scenario>;
  #listed?: Promise<Listed<Data, Listing> | null>;

  constructor(app: Solving, solved: SolvedScenario) {
    this.problem = solved.revision.facts.problem;
    this.revision = solved.revision;
    this.optimum = inRealTerms(solved.optimum);
    this.method = solved.method;
    this.#app = app;
    this.#solved = solved;
  }

  data(): Promise<Data> {
    return loadData(this.#app, this.revision) as Promise<Data>;
  }

  scenario(): Promise<Scenario> {
    this.#scenario ??= this.#solved.scenario().then(({ values, surprises }) => ({ values, surprises }));
    return this.#scenario;
  }

  list(): Promise<Listed<Data, Listing> | null> {
    if (this.optimum.status !== "OPTIMAL") return Promise.resolve(null);
    this.#listed ??= this.#fixed("", () => this.#lift()).then(async (listing) =>
      listedIn(this.#app, this.revision, await this.scenario(), listing as Listing),
    );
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
    const { revision, method } = this;
    return listedAnswer(this.#app, { revision, scenario: await this.scenario(), method }, solution, problem);
  }

  /** What a snapshot has shown once is stored, so that it never changes. */
  #fixed(piece: string, work: () => Promise<unknown>): Promise<unknown> {
    const { snapshot } = this.#solved;
    if (!snapshot) return work();
    const { sql } = this.#app.store;
    const address = { position: snapshot.position, seal: snapshot.seal, piece };
    return this.#cached(
      `listing ${piece}`,
      async () => (await readListing(sql, address)) ?? fixListing(sql, address, await work()),
    );
  }

  async #cached(name: string, work: () => Promise<unknown>): Promise<unknown> {
    const { snapshot } = this.#solved;
    if (!snapshot) return work();
    return this.#app.memory.get(`${name} ${snapshot.position} ${snapshot.seal}`, async () => {
      const value = await work();
      return { value, bytes: pack(value).length };
    });
  }

  async #lift(): Promise<unknown> {
    const { snapshot, signal, plan } = this.#solved;
    const { workspace, instance: subject } = this.revision;
    const { threads } = this.#app;
    const revision = await packForSolving(this.#app, this.revision, "items");
    const task = async (): Promise<Task> => ({ revision, scenario: await this.scenario() });
    const pool = revision.kernel && this.method === "KERNEL" ? "requests" : "fullSolves";
    const { optimum, listing, kernelFault } = await (snapshot
      ? threads.run("list", { ...(await task()), plan: await plan?.() }, { workspace, subject, pool })
      : inClientQueue(threads, { workspace, signal }, async (work) => work.task("list", await task())));
    if (kernelFault) await distrustKernel(this.#app, this.revision, revision.kernel?.sha256, kernelFault);
    if (sameOptimum(optimum, this.optimum)) return listing;
    const found = optimum.objective ?? optimum.status;
    throw new Refusal(
      "WRONG_ANSWER",
      `the objective ${this.optimum.objective} is contradicted: listing its items gives ${found}`,
    );
  }

  /** A snapshot's table is read on its kernel in milliseconds, so that does not wait behind what-ifs. */
  async #ask(question: unknown): Promise<unknown> {
    const { snapshot, signal } = this.#solved;
    const { workspace, instance: subject } = this.revision;
    const { threads } = this.#app;
    const revision = await packForSolving(this.#app, this.revision, "items");
    const task = async (): Promise<Task & { question: unknown }> => ({
      revision,
      scenario: await this.scenario(),
      question,
    });
    if (snapshot && revision.kernel) {
      const pool = this.method === "KERNEL" ? "requests" : "fullSolves";
      return threads.run("answer", await task(), { workspace, subject, pool });
    }
    return inClientQueue(threads, { workspace, signal }, async (work) => work.task("answer", await task()));
  }
}

async function listedIn<Data, Listing>(
  app: Opening,
  revision: Revision,
  scenario: Scenario,
  listing: Listing,
): Promise<Listed<Data, Listing>> {
  const instance = { data: await loadData(app, revision), unknowns: await loadUnknowns(app, revision) };
  return { ...widen(problemNamed(revision.facts.problem), instance, scenario), listing } as Listed<Data, Listing>;
}

function digestOf(question: unknown): string {
  return createHash("sha256").update(pack(question)).digest("hex");
}
