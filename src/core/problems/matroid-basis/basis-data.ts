import type { GroundSet } from "../../algorithms/greedy/ground-set.js";
import type { Goal, GraphInput } from "../../model/input.js";
import { keyAt } from "../../model/keys.js";
import type { Instance } from "../../model/problem.js";
import type { ElementInput, Elements } from "./elements.js";
import type { Matrix, MatrixInput } from "./matrix.js";
import type { QuotaInput, Quotas } from "./quotas.js";
import type { Transversal } from "./transversal.js";

/** Exactly one of the three. */
export interface MatroidInput {
  readonly matrix?: MatrixInput | null;
  readonly transversal?: GraphInput | null;
  readonly quotas?: readonly QuotaInput[] | null;
}

export interface MatroidBasisInput {
  readonly matroid: MatroidInput;
  readonly elements: readonly ElementInput[];
  readonly goal?: Goal | null;
}

export type Matroid = Matrix | Transversal | Quotas;

export interface WeightedElements {
  readonly elements: Elements;
  readonly goal: Goal;
}

export interface MatroidBasisData extends WeightedElements {
  readonly matroid: Matroid;
}

export interface MatroidBasisListing {
  /** In ascending order. */
  readonly elements: Int32Array;
  /** In a transversal matroid, the slot that each of `elements` takes; else null. */
  readonly slots: Int32Array | null;
}

/** The user's name for one of a listing's `slots`. */
export function slotKey({ matroid }: MatroidBasisData, slot: number): string {
  if (matroid.type !== "transversal") throw new Error("Only a transversal matroid has slots");
  return keyAt(matroid.slots, slot);
}

export function groundSetOf({ data, unknowns }: Instance<WeightedElements>): GroundSet {
  return { kind: "ELEMENT", weight: data.elements.weight, goal: data.goal, unknowns };
}
