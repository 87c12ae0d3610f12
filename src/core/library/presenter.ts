import type { WeightedGraph } from "../algorithms/graph/graph.js";
import type { Geojson } from "../maps/solution-geojson.js";
import type { Method, Solution, Solved } from "../model/optimum.js";
import type { Entries, Listed, Presentation } from "../model/presentation.js";
import { type Scenario, type Widened, widen } from "../model/scenario.js";
import type { Solver } from "../solver.js";
import type { InstanceMap } from "./instance-map.js";

export function presentOptimum({ type, measures }: Presentation, { optimum, method }: Solved): Record<string, unknown> {
  const { status, objective } = optimum;
  const presented: Record<string, unknown> = { __typename: type, status, objective, method };
  for (const name in measures) presented[name] = optimum[measures[name].of] ?? 0;
  return presented;
}

/** Turns one solver's solutions into plain objects with the API's field names and the user's keys. */
export class Presenter {
  readonly #solver: Solver;
  readonly #map: InstanceMap | null;

  constructor(solver: Solver, map: InstanceMap | null) {
    this.#solver = solver;
    this.#map = map;
  }

  list(scenario: Scenario): object {
    const solution = this.#solver.list(scenario);
    return this.show(solution, solution.method, scenario);
  }

  show(solution: Solution, method: Method, scenario: Scenario): object {
    return this.#present(this.#solver.problem.presentation, solution, method, scenario);
  }

  #present(presentation: Presentation, { optimum, listing }: Solution, method: Method, scenario: Scenario): object {
    const presented = presentOptimum(presentation, { optimum, method });
    const listed: Listed | null = listing === null ? null : { ...this.#weighed(scenario), listing };
    for (const name in presentation.lists) presented[name] = listed ? allOf(presentation.lists[name].of(listed)) : [];
    const questions = presentation.questions?.({
      data: this.#solver.instance.data,
      ask: (question) => this.#solver.answer(scenario, question),
      present: (inner, solution) => this.#present(inner, solution, method, scenario),
    });
    Object.assign(presented, questions);
    const [map, { geojson }] = [this.#map, presentation];
    if (!map || !geojson) return presented;
    const get = (): Geojson | null => listed && geojson(listed, map.lines());
    return Object.defineProperty(presented, "geojson", { get });
  }

  /** An instance and values that give each item its weight in the scenario. */
  #weighed(scenario: Scenario): Widened {
    const { problem, instance } = this.#solver;
    if (!scenario.weights) return widen(problem, instance, scenario);
    const data = instance.data as { readonly graph: WeightedGraph };
    return {
      ...instance,
      data: { ...data, graph: { ...data.graph, weight: scenario.weights } },
      values: scenario.values,
    };
  }
}

function allOf(entries: Entries<unknown>): unknown[] {
  const all = new Array<unknown>(entries.length);
  for (let index = 0; index < all.length; index++) all[index] = entries.at(index);
  return all;
}
