import { adjacency } from "../../core/algorithms/graph/adjacency.js";
import { asKey, checkKey } from "../../core/model/key.js";
import { indexOfKey, KeysBuilder, keyAt } from "../../core/model/keys.js";
import { quote } from "../../core/model/refusal.js";
import type { LinearModel } from "../../core/model/sources.js";
import { UNAVAILABLE } from "../../core/model/values.js";
import type { ModelText } from "./model-text.js";

export type Relation = "<=" | ">=" | "=";

/** A constraint holds from `rightSide - below` to `rightSide + above`. */
export interface Constraint {
  rightSide: number;
  below: number;
  above: number;
}

type Bounds = Map<number, { readonly value: number; readonly line: number }>;

/** Collects a model in any order, and refuses what solvers read in different ways. */
export class LinearModelBuilder {
  maximize = false;
  constant = 0;
  readonly cost: number[] = [];
  readonly constraints: Constraint[] = [];
  readonly #text: ModelText;
  readonly #variableKeys = new KeysBuilder();
  readonly #constraintKeys = new KeysBuilder();
  readonly #bounds: Record<"lower" | "upper", Bounds> = { lower: new Map(), upper: new Map() };
  readonly #entryRow: number[] = [];
  readonly #entryVariable: number[] = [];
  readonly #entryValue: number[] = [];

  constructor(text: ModelText) {
    this.#text = text;
  }

  /** The variable's number. A new name declares one. */
  variable(name: string, line: number): number {
    const variable = this.#variableKeys.intern(asKey(name) ?? checkKey(name, "the variable", this.#text.place(line)));
    if (variable === this.cost.length) this.cost.push(0);
    return variable;
  }

  /** -1 where there is none of this name. */
  findVariable(name: string): number {
    return indexOfKey(this.#variableKeys, asKey(name) ?? "");
  }

  addConstraint(name: string, relation: Relation, line: number): number {
    const key = checkKey(name, "the constraint", this.#text.place(line));
    const row = this.constraints.length;
    if (this.#constraintKeys.intern(key) !== row) {
      throw this.#text.refusal(line, `constraint ${quote(key)} is listed twice`, key);
    }
    this.constraints.push({
      rightSide: 0,
      below: relation === "<=" ? Infinity : 0,
      above: relation === ">=" ? Infinity : 0,
    });
    return row;
  }

  /** An infinite one on the constraint's closed side limits nothing, just as an unavailable one does. */
  setRightSide(row: number, value: number, line: number): void {
    const constraint = this.constraints[row];
    const isOpen = value === Infinity ? constraint.below === Infinity : constraint.above === Infinity;
    if (!Number.isFinite(value) && !isOpen) {
      const key = keyAt(this.#constraintKeys, row);
      throw this.#text.refusal(
        line,
        `constraint ${quote(key)} has the right-hand side ${value}, which no number meets`,
        key,
      );
    }
    constraint.rightSide = Number.isFinite(value) ? value : UNAVAILABLE;
  }

  /** To be called at most once for a row and a variable. */
  addEntry(row: number, variable: number, value: number): void {
    if (value === 0) return;
    this.#entryRow.push(row);
    this.#entryVariable.push(variable);
    this.#entryValue.push(value);
  }

  /** Says that `variable relation value`. */
  bound(variable: number, relation: Relation, value: number, line: number): void {
    if (relation !== "<=") this.#setBound("lower", variable, value, line);
    if (relation !== ">=") this.#setBound("upper", variable, value, line);
  }

  finish(): LinearModel {
    const { maximize, constant, cost, constraints } = this;
    const { lower, upper } = this.#bounds;
    if (cost.length === 0) throw this.#text.refusal(this.#text.lastLine, "the model has no variables");
    for (const [variable, { value, line }] of upper) {
      if (value >= 0 || lower.has(variable)) continue;
      this.#refuseBound(variable, line, "a negative upper bound and no lower one, on which solvers differ: give both");
    }
    const columns = adjacency(cost.length, Int32Array.from(this.#entryVariable), Int32Array.from(this.#entryRow));
    return {
      maximize,
      constant,
      variables: this.#variableKeys.finish(),
      cost: Float64Array.from(cost),
      lower: Float64Array.from(cost, (_, variable) => lower.get(variable)?.value ?? 0),
      upper: Float64Array.from(cost, (_, variable) => upper.get(variable)?.value ?? Infinity),
      constraints: this.#constraintKeys.finish(),
      rightSide: Float64Array.from(constraints, ({ rightSide }) => rightSide),
      below: Float64Array.from(constraints, ({ below }) => below),
      above: Float64Array.from(constraints, ({ above }) => above),
      first: columns.first,
      row: columns.head,
      coefficient: Float64Array.from(columns.edge, (entry) => this.#entryValue[entry]),
    };
  }

  #setBound(side: "lower" | "upper", variable: number, value: number, line: number): void {
    if (value === (side === "lower" ? Infinity : -Infinity)) {
      this.#refuseBound(variable, line, `the ${side} bound ${value}, which no number meets`);
    }
    const earlier = this.#bounds[side].get(variable);
    if (earlier && Number.isFinite(earlier.value) && earlier.value !== value) {
      this.#refuseBound(variable, line, `its ${side} bound given twice, first on line ${earlier.line}`);
    }
    this.#bounds[side].set(variable, { value, line });
  }

  #refuseBound(variable: number, line: number, fault: string): never {
    const key = keyAt(this.#variableKeys, variable);
    throw this.#text.refusal(line, `variable ${quote(key)} has ${fault}`, key);
  }
}
