import type { ResidualArcs } from "./residual-arcs.js";

const NONE = -1;
/** A relabelling counts as this many arcs scanned, besides the vertex's own. */
const RELABEL_WORK = 12;
const DISCHARGE_STEPS = 3;

/**
 * Goldberg and Tarjan's maximum preflow in O(n²√m): highest label first, with gaps and global relabelling.
 * The source is an ordinary vertex that starts with a supply. A vertex is stranded once its label is n; no arc with
 * room ever leads from a stranded vertex to one that is not.
 */
export class PushRelabel {
  /** Each arc's room. The caller fills it with capacities before a run. */
  readonly residual: Float64Array;
  /** A measure of the work of all runs so far, which is the same on every machine. */
  steps = 0;
  readonly #arcs: ResidualArcs;
  readonly #stranded: number;
  readonly #target: number;
  readonly #excess: Float64Array;
  readonly #label: Int32Array;
  readonly #currentArc: Int32Array;
  readonly #queue: Int32Array;
  /** For each label, a stack of the vertices with excess, and a doubly linked list of all. */
  readonly #firstActive: Int32Array;
  readonly #nextActive: Int32Array;
  readonly #firstLabelled: Int32Array;
  readonly #next: Int32Array;
  readonly #previous: Int32Array;
  #highestActive = 0;
  #highestLabel = 0;
  #work = 0;

  constructor(arcs: ResidualArcs, target: number) {
    const count = arcs.first.length - 1;
    this.residual = new Float64Array(arcs.head.length);
    this.#arcs = arcs;
    this.#stranded = count;
    this.#target = target;
    this.#excess = new Float64Array(count);
    this.#label = new Int32Array(count);
    this.#currentArc = new Int32Array(count);
    this.#queue = new Int32Array(count);
    this.#firstActive = new Int32Array(count);
    this.#nextActive = new Int32Array(count);
    this.#firstLabelled = new Int32Array(count);
    this.#next = new Int32Array(count);
    this.#previous = new Int32Array(count);
  }

  /** With more supply than can flow, the stranded vertices end up as the source's side of a minimum cut. */
  run(source: number, supply: number): void {
    const workBetweenSearches = 6 * this.#stranded + this.residual.length;
    this.#excess.fill(0)[source] = supply;
    this.#relabelAll();
    while (this.#highestActive > 0) {
      const vertex = this.#firstActive[this.#highestActive];
      if (vertex === NONE) {
        this.#highestActive--;
        continue;
      }
      this.#firstActive[this.#highestActive] = this.#nextActive[vertex];
      this.steps += DISCHARGE_STEPS;
      while (!this.#pushAll(vertex)) if (!this.#relabel(vertex)) break;
      if (this.#work > workBetweenSearches) this.#relabelAll();
    }
  }

  isStranded(vertex: number): boolean {
    return this.#label[vertex] === this.#stranded;
  }

  /** Whether the vertex got rid of its excess. Each push leaves exactly 0 of the excess or of the room. */
  #pushAll(vertex: number): boolean {
    const { first, head, twin } = this.#arcs;
    const residual = this.residual;
    const excess = this.#excess;
    const label = this.#label;
    const below = label[vertex] - 1;
    let left = excess[vertex];
    for (let arc = this.#currentArc[vertex], end = first[vertex + 1]; arc < end; arc++) {
      const to = head[arc];
      if (label[to] !== below || residual[arc] === 0) continue;
      const amount = Math.min(left, residual[arc]);
      residual[arc] -= amount;
      residual[twin[arc]] += amount;
      if (excess[to] === 0) this.#activate(to, below);
      excess[to] += amount;
      left -= amount;
      if (left > 0) continue;
      this.#currentArc[vertex] = arc;
      break;
    }
    excess[vertex] = left;
    return left === 0;
  }

  /** False where the vertex is stranded instead. */
  #relabel(vertex: number): boolean {
    const { first, head } = this.#arcs;
    const label = this.#label;
    const old = label[vertex];
    this.#unlink(vertex, old);
    label[vertex] = this.#stranded;
    if (this.#firstLabelled[old] === NONE) {
      this.#strandAbove(old);
      return false;
    }
    let lowest = this.#stranded;
    for (let arc = first[vertex], end = first[vertex + 1]; arc < end; arc++) {
      if (label[head[arc]] >= lowest || this.residual[arc] === 0) continue;
      lowest = label[head[arc]];
      this.#currentArc[vertex] = arc;
    }
    this.#work += RELABEL_WORK + first[vertex + 1] - first[vertex];
    if (lowest === this.#stranded) return false;
    this.#link(vertex, lowest + 1);
    return true;
  }

  /** No path to the target crosses a label that no vertex has. */
  #strandAbove(gap: number): void {
    for (let level = gap + 1; level <= this.#highestLabel; level++) {
      for (let vertex = this.#firstLabelled[level]; vertex !== NONE; vertex = this.#next[vertex]) {
        this.#label[vertex] = this.#stranded;
      }
      this.#firstLabelled[level] = NONE;
    }
    this.#highestLabel = gap - 1;
  }

  /** Labels each vertex with its distance to the target. */
  #relabelAll(): void {
    const { first, head, twin } = this.#arcs;
    const residual = this.residual;
    const stranded = this.#stranded;
    const label = this.#label.fill(stranded);
    const queue = this.#queue;
    this.#firstActive.fill(NONE);
    this.#firstLabelled.fill(NONE);
    this.steps += this.#work + residual.length;
    this.#highestActive = this.#highestLabel = this.#work = 0;
    label[this.#target] = 0;
    queue[0] = this.#target;
    for (let at = 0, size = 1; at < size; at++) {
      const level = label[queue[at]] + 1;
      for (let arc = first[queue[at]], end = first[queue[at] + 1]; arc < end; arc++) {
        const from = head[arc];
        if (label[from] !== stranded || residual[twin[arc]] === 0) continue;
        queue[size++] = from;
        this.#currentArc[from] = first[from];
        this.#link(from, level);
        if (this.#excess[from] > 0) this.#activate(from, level);
      }
    }
  }

  #activate(vertex: number, level: number): void {
    this.#nextActive[vertex] = this.#firstActive[level];
    this.#firstActive[level] = vertex;
    if (level > this.#highestActive) this.#highestActive = level;
  }

  #link(vertex: number, level: number): void {
    const next = this.#firstLabelled[level];
    this.#label[vertex] = level;
    this.#next[vertex] = next;
    this.#previous[vertex] = NONE;
    if (next !== NONE) this.#previous[next] = vertex;
    this.#firstLabelled[level] = vertex;
    if (level > this.#highestLabel) this.#highestLabel = level;
  }

  #unlink(vertex: number, level: number): void {
    const next = this.#next[vertex];
    const previous = this.#previous[vertex];
    if (next !== NONE) this.#previous[next] = previous;
    if (previous === NONE) this.#firstLabelled[level] = next;
    else this.#next[previous] = next;
  }
}
