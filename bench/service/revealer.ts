import { isDeepStrictEqual } from "node:util";
import { Random } from "#dist/core/algorithms/random.js";
import type { ValueInput } from "#dist/core/model/input.js";
import { keyAt } from "#dist/core/model/keys.js";
import type { Unknowns } from "#dist/core/model/unknowns.js";
import { UNAVAILABLE } from "#dist/core/model/values.js";
import { disagreement } from "../agreement.js";
import { type Case, defineCase } from "../cases/case.js";
import { sample } from "../cases/plausible-unknowns.js";
import { drawScenarios } from "../cases/scenarios.js";
import type { Client } from "./client.js";
import { awaitKernel, register } from "./server.js";

const VALUES_IN_A_REVEAL = 10;

export interface Revealed {
  readonly version: number;
  readonly solution: { readonly objective: number | null };
}

/** Sends one instance reveals of `count` values, or of all where it has fewer unknowns, and different ones each time. */
export class Revealer {
  readonly instance: string;
  readonly #case: Case;
  readonly #prepared: readonly ValueInput[][];
  #sent = 0;

  static async of(instance: string, given: Case, count = VALUES_IN_A_REVEAL): Promise<Revealer> {
    return new Revealer(instance, given, (await defineCase(given)).instance.unknowns, count);
  }

  constructor(instance: string, given: Case, unknowns: Unknowns, count = VALUES_IN_A_REVEAL) {
    const random = new Random(10);
    const all = Array.from(unknowns.item.keys());
    this.instance = instance;
    this.#case = given;
    this.#prepared = drawScenarios(unknowns).map((values) =>
      sample(all, count, random).map((unknown) => valueInput(unknowns, unknown, values[unknown])),
    );
  }

  async register(client: Client): Promise<void> {
    await register(client, this.instance, this.#case);
    await awaitKernel(client, this.instance);
  }

  nextValues(): ValueInput[] {
    return this.#prepared[this.#sent++ % this.#prepared.length];
  }

  /** An instantiation's first reveal gives every other unknown its default, so that each one is solved. */
  reveal<Answer = Revealed>(
    client: Client,
    instantiation: string,
    select = "version solution { objective }",
  ): Promise<Answer> {
    const input = { instance: this.instance, instantiation, values: this.nextValues(), useDefaults: true };
    return client.call(`mutation($input: RevealInput!) { reveal(input: $input) { ${select} } }`, { input });
  }

  /** That reveals are solved on the kernel, and that the full solver agrees. */
  async check(client: Client): Promise<void> {
    const expected = { solution: { method: "KERNEL" }, verify: { ok: true, reason: null } };
    for (let times = 0; times < 3; times++) {
      const answer = await this.reveal(client, "checked", "solution { method } verify { ok reason }");
      if (!isDeepStrictEqual(answer, expected)) throw disagreement("A reveal", answer, expected);
    }
  }
}

export function valueInput(unknowns: Unknowns, unknown: number, value: number): ValueInput {
  const key = keyAt(unknowns.keys, unknown);
  return value === UNAVAILABLE ? { key, available: false } : { key, value };
}
