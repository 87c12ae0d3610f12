import type { Optimum, Solution } from "../model/optimum.js";
import type { Inquirer, Presentation } from "../model/presentation.js";
import type { Answerer, Instance } from "../model/problem.js";
import type { Values } from "../model/values.js";

type Method = "KERNEL" | "FULL";

export function presentOptimum({ type, measures = {} }: Presentation, optimum: Optimum, method: Method): object {
  const { status, objective } = optimum;
  const presented: Record<string, unknown> = { __typename: type, status, objective, method };
  for (const name in measures) presented[name] = optimum[measures[name].of] ?? 0;
  return presented;
}

/** Turns one instance's solutions into plain objects with the API's field names and the user's keys. */
export class Presenter {
  readonly #instance: Instance;
  readonly #method: Method;
  readonly #makeAnswerer: () => Answerer<unknown, unknown> | undefined;
  #answerer?: Answerer<unknown, unknown>;

  constructor(instance: Instance, method: Method, makeAnswerer: () => Answerer<unknown, unknown> | undefined) {
    this.#instance = instance;
    this.#method = method;
    this.#makeAnswerer = makeAnswerer;
  }

  present(presentation: Presentation, { optimum, listing }: Solution, values: Values): object {
    const lists = Object.entries(presentation.lists).map(([name, list]) => {
      if (listing === null) return [name, []];
      const entries = list.of({ ...this.#instance, values, listing });
      return [name, Array.from({ length: entries.length }, (_, index) => entries.at(index))];
    });
    return {
      ...presentOptimum(presentation, optimum, this.#method),
      ...Object.fromEntries(lists),
      ...presentation.questions?.(this.#inquirer(values)),
    };
  }

  #inquirer(values: Values): Inquirer<unknown> {
    return {
      data: this.#instance.data,
      ask: (question) => {
        this.#answerer ??= this.#makeAnswerer();
        return this.#answerer?.answer(values, question);
      },
      present: (presentation, solution) => this.present(presentation, solution, values),
    };
  }
}
