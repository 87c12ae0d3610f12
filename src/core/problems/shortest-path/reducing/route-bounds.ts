import type { Unknowns } from "../../../model/unknowns.js";
import { NetworkSearch } from "../network-search.js";
import { type ArcFilter, type Network, reversed } from "../route-network.js";
import { highValues, tollsAt } from "../tolls.js";

/** One route's length differs with the order in which it is added up, so upper bounds are widened by these shares. */
const SLACK = 1e-10;
/** Two sums over a route each round at most twice for a vertex, by half an epsilon. This is twice that. */
const SLACK_PER_VERTEX = 4 * Number.EPSILON;

/** A network with the two vertices that a route is wanted between. */
export interface Journey {
  readonly network: Network;
  readonly source: number;
  readonly target: number;
}

/** The distances from the source and to the target in the best and in the worst of all reveals. */
export class RouteBounds implements ArcFilter {
  /** No reveal's shortest route is longer, unless this is Infinity. */
  readonly longest: number;
  /** The lower bounds include the vertex's own toll; the upper bounds do not. */
  readonly lowToTarget: Float64Array;
  readonly #lowFromSource: Float64Array;
  readonly #highFromSource: Float64Array;
  readonly #highToTarget: Float64Array;

  constructor({ network, source, target }: Journey, unknowns: Unknowns) {
    const [low, high] = [tollsAt(network, unknowns.min), tollsAt(network, highValues(unknowns))];
    const [forward, backward] = [new NetworkSearch(network), new NetworkSearch(reversed(network))];
    const withToll = (distance: number, vertex: number): number => distance + low[vertex];
    const widening = 1 + SLACK + SLACK_PER_VERTEX * network.unknownAt.length;
    const widened = (distance: number): number => distance * widening;
    this.#lowFromSource = forward.run(source, low).distance.map(withToll);
    this.lowToTarget = backward.run(target, low).distance.map(withToll);
    this.#highFromSource = forward.run(source, high).distance.map(widened);
    this.#highToTarget = backward.run(target, high).distance.map(widened);
    this.longest = this.#highFromSource[target];
  }

  /** An arc is on no shortest route if, at its very best, it loses to the worst case of the route or of either end. */
  admits(tail: number, head: number, weight: number): boolean {
    const fromSource = this.#lowFromSource[tail] + weight;
    const whole = fromSource + this.lowToTarget[head];
    return (
      whole < Infinity &&
      whole <= this.longest &&
      fromSource <= this.#highFromSource[head] &&
      weight + this.lowToTarget[head] <= this.#highToTarget[tail]
    );
  }
}
