import { grown } from "../../../algorithms/grown.js";
import { ArcLists } from "../arc-lists.js";
import { type ArcFilter, type Network, reversed } from "../route-network.js";
import type { TrailsBuilder } from "../trails.js";
import { WitnessSearch } from "./witness-search.js";

const WITNESS_SCANS = 500;

/** Where only one route matters: which shortcuts can be on it, and how far each vertex is from its end at least. */
export interface Focus extends ArcFilter {
  readonly lowToTarget: Float64Array;
}

/** A network that vertices are taken out of. A vertex that is gone keeps the arcs that it had when it went. */
export class ShrinkingNetwork {
  /** The arcs between the vertices that are left, less those at the start. */
  arcsGained = 0;
  readonly out: ArcLists;
  readonly into: ArcLists;
  readonly #trails: TrailsBuilder;
  readonly #focus: Focus | undefined;
  readonly #witnesses: WitnessSearch;
  /** The planned shortcuts: a slot of `into` and a slot of `out` for each. */
  #plan = new Int32Array(64);
  #planLength = 0;
  #lightest = new Float64Array(64);
  #work = 0;

  constructor(network: Network, highTolls: Float64Array, trails: TrailsBuilder, focus?: Focus) {
    this.out = new ArcLists(network);
    this.into = new ArcLists(reversed(network));
    this.#trails = trails;
    this.#focus = focus;
    this.#witnesses = new WitnessSearch(this.out, highTolls, focus?.lowToTarget ?? new Float64Array(highTolls.length));
  }

  /** Arcs, and pairs of arcs, looked at so far. */
  get work(): number {
    return this.#work + this.#witnesses.work;
  }

  /** Finds the shortcuts that would keep every distance without this vertex, and returns their number. */
  plan(vertex: number): number {
    const { out, into } = this;
    const witnesses = this.#witnesses;
    const focus = this.#focus;
    const outStart = out.start[vertex];
    const outEnd = out.end[vertex];
    const lightest = this.#lightestRivals(vertex);
    this.#planLength = 0;
    this.#work += into.degree(vertex) * out.degree(vertex);
    for (let before = into.start[vertex]; before < into.end[vertex]; before++) {
      const tail = into.other[before];
      for (let after = outStart; after < outEnd; after++) {
        const head = out.other[after];
        const weight = into.weight[before] + out.weight[after];
        if (head === tail || (focus && !focus.admits(tail, head, weight))) continue;
        witnesses.want(head, weight, lightest[after - outStart]);
      }
      witnesses.run(tail, vertex, WITNESS_SCANS);
      for (let after = outStart; after < outEnd; after++) {
        if (witnesses.missed(out.other[after])) this.#addToPlan(before, after);
      }
    }
    return this.#planLength / 2;
  }

  /** Replaces the vertex that was last planned by its shortcuts. */
  bypass(vertex: number): void {
    const { out, into } = this;
    for (let slot = into.start[vertex]; slot < into.end[vertex]; slot++) this.#detach(out, into.other[slot], vertex);
    for (let slot = out.start[vertex]; slot < out.end[vertex]; slot++) this.#detach(into, out.other[slot], vertex);
    this.arcsGained -= into.degree(vertex) + out.degree(vertex);
    for (let i = 0; i < this.#planLength; i += 2) {
      const before = this.#plan[i];
      const after = this.#plan[i + 1];
      const tail = into.other[before];
      const head = out.other[after];
      const weight = into.weight[before] + out.weight[after];
      const trail = this.#trails.join(into.trail[before], out.trail[after]);
      this.#work += out.degree(tail) + into.degree(head);
      const degree = out.degree(tail);
      out.offer(tail, head, weight, trail);
      this.arcsGained += out.degree(tail) - degree;
      into.offer(head, tail, weight, trail);
    }
  }

  /** Drops the arcs out of a vertex that have a witness. One goes at a time, so no two can vouch for each other. */
  dropWitnessedArcs(tail: number): void {
    const { out, into } = this;
    for (let slot = out.end[tail] - 1; slot >= out.start[tail]; slot--) {
      const head = out.other[slot];
      const weight = out.weight[slot];
      out.weight[slot] = Infinity;
      this.#witnesses.want(head, weight, 0);
      this.#witnesses.run(tail, tail, WITNESS_SCANS);
      out.weight[slot] = weight;
      if (this.#witnesses.missed(head)) continue;
      this.#detach(out, tail, head);
      this.#detach(into, head, tail);
      this.arcsGained--;
    }
  }

  /** For each arc out of a vertex, the weight of the lightest other arc into the same head. */
  #lightestRivals(vertex: number): Float64Array {
    const { out, into } = this;
    this.#lightest = grown(this.#lightest, out.degree(vertex));
    for (let i = 0; i < out.degree(vertex); i++) {
      const head = out.other[out.start[vertex] + i];
      let lightest = Infinity;
      for (let slot = into.start[head]; slot < into.end[head]; slot++) {
        if (into.weight[slot] < lightest && into.other[slot] !== vertex) lightest = into.weight[slot];
      }
      this.#lightest[i] = lightest;
      this.#work += into.degree(head);
    }
    return this.#lightest;
  }

  #detach(lists: ArcLists, vertex: number, other: number): void {
    this.#work += lists.degree(vertex);
    lists.remove(vertex, other);
  }

  #addToPlan(before: number, after: number): void {
    if (this.#planLength === this.#plan.length) this.#plan = grown(this.#plan, this.#planLength + 2);
    this.#plan[this.#planLength++] = before;
    this.#plan[this.#planLength++] = after;
  }
}
