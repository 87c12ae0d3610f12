import { PRIMES_OF_30_BITS } from "../../algorithms/algebra/primes.js";
import { FullGreedy, type Scan, takeEach } from "../../algorithms/greedy/full-greedy.js";
import { Random } from "../../algorithms/random.js";
import { optimal, type Solution } from "../../model/optimum.js";
import type { Instance } from "../../model/problem.js";
import type { Values } from "../../model/values.js";
import { groundSetOf, type Matroid, type MatroidBasisData, type MatroidBasisListing } from "./basis-data.js";
import { columnScan } from "./column-scan.js";
import { type Matrix, matrixModulo, primesFor } from "./matrix.js";
import type { Quotas } from "./quotas.js";
import { slotScan } from "./slot-scan.js";
import { slotsFit } from "./transversal.js";

/** Over the rationals only. It is a millionth of the kernel's, from primes that no kernel draws. */
const LARGEST_ERROR = 1e-15;

/** Greedy on the whole matroid. */
export function fullBasis(instance: Instance<MatroidBasisData>): (values: Values) => Solution<MatroidBasisListing> {
  const greedy = new FullGreedy(groundSetOf(instance));
  const { scans, slotOf } = scansOf(instance.data.matroid);
  return (values) => {
    const { elements, weight } = greedy.solve(values, scans);
    const slots = slotOf && elements.map((element) => slotOf[element]);
    return { optimum: optimal(weight, elements.length), listing: { elements, slots } };
  };
}

export function appraiseBasis(
  instance: Instance<MatroidBasisData>,
  values: Values,
  { elements, slots }: MatroidBasisListing,
): number | null {
  const { matroid } = instance.data;
  if (slots && !(matroid.type === "transversal" && slotsFit(matroid, elements, slots))) return null;
  return new FullGreedy(groundSetOf(instance)).appraise(values, scansOf(matroid).scans, elements);
}

/** In a transversal matroid the elements are given slots, and make no listing unless each gets one. */
export function basisOf({ matroid }: MatroidBasisData, items: Int32Array): MatroidBasisListing | null {
  const elements = items.toSorted();
  if (matroid.type !== "transversal") return { elements, slots: null };
  const slotOf = new Int32Array(matroid.first.length - 1);
  const seated = slotScan(matroid, slotOf)(elements, new Uint8Array(slotOf.length));
  return seated === elements.length ? { elements, slots: elements.map((element) => slotOf[element]) } : null;
}

function scansOf(matroid: Matroid): { scans: Scan[]; slotOf: Int32Array | null } {
  switch (matroid.type) {
    case "matrix": {
      const { primes } = primesFor(matroid, PRIMES_OF_30_BITS, seededBy(matroid), LARGEST_ERROR);
      return { scans: primes.map((prime) => columnScan(matrixModulo(matroid, prime))), slotOf: null };
    }
    case "transversal": {
      const slotOf = new Int32Array(matroid.first.length - 1);
      return { scans: [slotScan(matroid, slotOf)], slotOf };
    }
    case "quotas":
      return { scans: [quotaScan(matroid)], slotOf: null };
  }
}

/** Fixed primes would fail on some matrix every time. These follow from a 64-bit hash of it, so replicas agree. */
function seededBy({ first, row, entry, fractions }: Matrix): Random {
  let [seed, stream] = [1, 2];
  const mix = (word: number): void => {
    seed = Math.imul(seed ^ (seed >>> 15) ^ word, 0x9e3779b1);
    stream = Math.imul((stream ^ (stream >>> 13)) + seed, 0x85ebca6b);
  };
  for (const words of [first, row, entry]) words.forEach(mix);
  for (const fraction of fractions) for (let at = 0; at < fraction.length; at++) mix(fraction.charCodeAt(at));
  return new Random(seed, stream);
}

function quotaScan({ cap, parent, groupOf }: Quotas): Scan {
  const used = new Int32Array(cap.length);
  const fits = (element: number): boolean => {
    let full = groupOf[element];
    while (full >= 0 && used[full] < cap[full]) full = parent[full];
    if (full >= 0) return false;
    for (let group = groupOf[element]; group >= 0; group = parent[group]) used[group]++;
    return true;
  };
  return (order, taken) => {
    used.fill(0);
    return takeEach(order, taken, order.length, fits);
  };
}
