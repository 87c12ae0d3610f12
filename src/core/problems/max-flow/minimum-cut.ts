import { UNAVAILABLE } from "../../model/values.js";
import { PushRelabel } from "./push-relabel.js";
import { type ResidualArcs, residualArcs } from "./residual-arcs.js";

/** A run rounds in proportion to its supply, so its answer stands only if it is at least this share of that. */
export const TRUSTED_SHARE = 1 / 256;

/** Finds a minimum cut again and again as capacities change, however far apart their sizes are. */
export class MinimumCut {
  readonly #arcs: ResidualArcs;
  readonly #capacity: Float64Array;
  readonly #preflow: PushRelabel;
  readonly #source: number;
  readonly #target: number;
  #supply = 0;

  /** All capacities start at 0. */
  constructor(vertexCount: number, tail: Int32Array, head: Int32Array, source: number, target: number) {
    this.#arcs = residualArcs(vertexCount, tail, head);
    this.#capacity = new Float64Array(this.#arcs.head.length);
    this.#preflow = new PushRelabel(this.#arcs, target);
    this.#source = source;
    this.#target = target;
  }

  /** `forward` is from the edge's tail to its head. Either may be `UNAVAILABLE`. A loop must stay at 0. */
  setCapacity(edge: number, forward: number, backward: number): void {
    const arc = this.#arcs.along[edge];
    this.#capacity[arc] = forward === UNAVAILABLE ? 0 : forward;
    this.#capacity[this.#arcs.twin[arc]] = backward === UNAVAILABLE ? 0 : backward;
  }

  /**
   * The cut's capacity. A large excess swallows small amounts, so a run may miss the minimum by a rounding error of
   * its supply. Yet its cut, added up afresh, is a true bound, and a far smaller one supplies another run.
   */
  solve(): number {
    let bound = this.#boundAtEnds();
    do {
      this.#run(bound > 0 ? 2 * bound : 1);
      bound = this.#cutCapacity();
    } while (bound > 0 && bound < this.#supply * TRUSTED_SHARE);
    return bound;
  }

  /** The arcs that all solves have scanned, roughly. */
  get steps(): number {
    return this.#preflow.steps;
  }

  isOnSourceSide(vertex: number): boolean {
    return this.#preflow.isStranded(vertex);
  }

  /** Whether the edge has capacity across the last cut. */
  isCut(edge: number): boolean {
    const arc = this.#arcs.along[edge];
    return this.#crosses(arc) || this.#crosses(this.#arcs.twin[arc]);
  }

  /** What the last preflow sends from the edge's tail to its head, or if negative back. */
  preflowOn(edge: number): number {
    const arc = this.#arcs.along[edge];
    const back = this.#arcs.twin[arc];
    const amount = this.#preflow.residual[back] - Math.min(this.#capacity[back], this.#supply);
    return Math.max(-this.#capacity[back], Math.min(amount, this.#capacity[arc]));
  }

  /** No arc needs more room than the supply, and with much more its room would not show what it carries. */
  #run(supply: number): void {
    const capacity = this.#capacity;
    const { residual } = this.#preflow;
    for (let arc = 0; arc < capacity.length; arc++) residual[arc] = Math.min(capacity[arc], supply);
    this.#supply = supply;
    this.#preflow.run(this.#source, supply);
  }

  #boundAtEnds(): number {
    const { first, twin } = this.#arcs;
    let leaving = 0;
    let arriving = 0;
    for (let arc = first[this.#source]; arc < first[this.#source + 1]; arc++) leaving += this.#capacity[arc];
    for (let arc = first[this.#target]; arc < first[this.#target + 1]; arc++) arriving += this.#capacity[twin[arc]];
    return Math.min(leaving, arriving);
  }

  #cutCapacity(): number {
    const { first, head } = this.#arcs;
    const preflow = this.#preflow;
    let sum = 0;
    for (let vertex = 0; vertex < first.length - 1; vertex++) {
      if (!preflow.isStranded(vertex)) continue;
      for (let arc = first[vertex]; arc < first[vertex + 1]; arc++) {
        if (!preflow.isStranded(head[arc])) sum += this.#capacity[arc];
      }
    }
    return sum;
  }

  #crosses(arc: number): boolean {
    const { head, twin } = this.#arcs;
    return this.#capacity[arc] > 0 && this.#preflow.isStranded(head[twin[arc]]) && !this.#preflow.isStranded(head[arc]);
  }
}
