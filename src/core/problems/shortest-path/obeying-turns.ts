import type { WeightedGraph } from "../../algorithms/graph/graph.js";
import { joinJunctions, splitJunctions } from "../../maps/split-junctions.js";
import type { Solution } from "../../model/optimum.js";
import type { Answerer, Inquiry, Instance, Problem, Reduction, SurpriseWay } from "../../model/problem.js";
import type { Values } from "../../model/values.js";
import type { Route } from "./route.js";

interface OnGraph {
  readonly graph: WeightedGraph;
}

type RouteReduction = Reduction<OnGraph, unknown, Route>;
type Lister = (values: Values) => Solution<Route>;

/**
 * A problem of routes whose solvers know nothing of turn restrictions, as one that obeys them. Each solver is handed
 * the graph with its junctions split, and its routes come back joined.
 */
export function obeyingTurns<Routing extends Problem<unknown, OnGraph, unknown, Route>>(problem: Routing): Routing {
  const { inquiry } = problem;
  return {
    ...problem,
    reduction: reductionObeying(problem.reduction as RouteReduction),
    fullSolver: (instance: Instance<OnGraph>) => joining(instance, problem.fullSolver(split(instance))),
    ...(inquiry && { inquiry: inquiryObeying(inquiry) }),
  };
}

function reductionObeying(reduction: RouteReduction): RouteReduction {
  return {
    ...reduction,
    reduce: (instance, seed) => reduction.reduce(split(instance), seed),
    lifter: (kernel, instance) => joining(instance, reduction.lifter(kernel, split(instance))),
    surprises: reduction.surprises && surprisesObeying(reduction.surprises),
    export(kernel, { data, unknowns }) {
      // An export names its ends by their keys, which the split graph lacks.
      const graph = { ...data.graph, zone: splitJunctions(data.graph).zone };
      return reduction.export(kernel, { data: { ...data, graph }, unknowns });
    },
  };
}

function surprisesObeying(way: SurpriseWay<OnGraph, unknown, Route>): typeof way {
  return {
    index: (kernel, instance) => way.index?.(kernel, split(instance)),
    solver(kernel, instance, index) {
      const { graph } = instance.data;
      const solver = way.solver(kernel, split(instance), index);
      if (!graph.turns) return solver;
      return {
        list(scenario) {
          const solution = solver.list(scenario);
          return solution && { ...solution, ...joined(graph, solution) };
        },
        answer(scenario, question) {
          const answer = solver.answer?.(scenario, question);
          return !answer || answer instanceof Float64Array ? answer : joined(graph, answer as Solution<Route>);
        },
      };
    },
  };
}

function inquiryObeying(inquiry: Inquiry<OnGraph>): Inquiry<OnGraph> {
  return {
    ...inquiry,
    onKernel: (kernel, instance) => joiningAnswers(instance, inquiry.onKernel(kernel, split(instance))),
    inFull: (instance) => joiningAnswers(instance, inquiry.inFull(split(instance))),
  };
}

function split(instance: Instance<OnGraph>): Instance<OnGraph> {
  const graph = splitJunctions(instance.data.graph);
  return graph === instance.data.graph ? instance : { ...instance, data: { ...instance.data, graph } };
}

function joining({ data: { graph } }: Instance<OnGraph>, list: Lister): Lister {
  return graph.turns ? (values) => joined(graph, list(values)) : list;
}

/** An answer is a route, or else distances, which need no change. */
function joiningAnswers({ data: { graph } }: Instance<OnGraph>, answerer: Answerer<unknown, unknown>): typeof answerer {
  if (!graph.turns) return answerer;
  return {
    answer(values, question) {
      const answer = answerer.answer(values, question);
      return answer instanceof Float64Array ? answer : joined(graph, answer as Solution<Route>);
    },
  };
}

function joined(graph: WeightedGraph, solution: Solution<Route>): Solution<Route> {
  return solution.listing ? { ...solution, listing: joinJunctions(graph, solution.listing) } : solution;
}
