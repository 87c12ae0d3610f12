import type { Geojson } from "../maps/solution-geojson.js";
import type { Optimum, Solution } from "../model/optimum.js";
import type { Inquirer, Presentation } from "../model/presentation.js";
import type { Answerer, Instance } from "../model/problem.js";
import type { Values } from "../model/values.js";
import type { InstanceMap } from "./instance-map.js";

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
  readonly #map: InstanceMap | null;
  #answerer?: Answerer<unknown, unknown>;

  constructor(
    instance: Instance,
    method: Method,
    map: InstanceMap | null,
    makeAnswerer: () => Answerer<unknown, unknown> | undefined,
  ) {
    this.#map = map;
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
    const presented = {
      ...presentOptimum(presentation, optimum, this.#method),
      ...Object.fromEntries(lists),
      ...presentation.questions?.(this.#inquirer(values)),
    };
    const [map, { geojson }] = [this.#map, presentation];
    if (!map || !geojson) return presented;
    const get = (): Geojson | null =>
      listing === null ? null : geojson({ ...this.#instance, values, listing }, map.lines());
    return Object.defineProperty(presented, "geojson", { get });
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
