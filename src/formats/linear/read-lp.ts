import { sameObjective } from "../../core/model/optimum.js";
import { quote } from "../../core/model/refusal.js";
import type { LinearModel } from "../../core/model/sources.js";
import { type Constraint, LinearModelBuilder, type Relation } from "./linear-model-builder.js";
import { type LpToken, lpTokens } from "./lp-tokens.js";
import type { ModelText } from "./model-text.js";

const MIRRORED = { "<=": ">=", ">=": "<=", "=": "=" } as const;

interface Expression {
  readonly coefficients: Map<number, number>;
  constant: number;
}

/** The `2 <=` of `2 <= x`, as seen from x: at least 2. */
interface LeftLimit {
  readonly relation: Relation;
  readonly value: number;
}

/** Reads CPLEX's dialect. */
export function readLp(text: ModelText): LinearModel {
  return new LpReader(text).read();
}

class LpReader {
  readonly #text: ModelText;
  readonly #tokens: readonly LpToken[];
  readonly #model: LinearModelBuilder;
  #at = 0;

  constructor(text: ModelText) {
    this.#text = text;
    this.#tokens = lpTokens(text);
    this.#model = new LinearModelBuilder(text);
  }

  read(): LinearModel {
    this.#readObjective();
    if (this.#take("constraints")) while (!this.#sees("bounds") && !this.#sees("end")) this.#readConstraint();
    while (this.#take("bounds")) while (!this.#sees("bounds") && !this.#sees("end")) this.#readBound();
    this.#need("end", "a sign, Subject To, Bounds or End");
    return this.#model.finish();
  }

  #readObjective(): void {
    this.#model.maximize = /^max/i.test(this.#need("sense", "Minimize or Maximize").text);
    this.#take("label");
    const { coefficients, constant } = this.#expression();
    for (const [variable, cost] of coefficients) this.#model.cost[variable] = cost;
    this.#model.constant = constant;
  }

  #readConstraint(): void {
    const { line } = this.#next;
    const name = this.#take("label")?.text ?? String(this.#model.constraints.length + 1);
    const left = this.#leftLimit();
    const { coefficients, constant } = this.#expression();
    const relation = this.#relation();
    const row = this.#model.addConstraint(name, relation, line);
    const constraint = this.#model.constraints[row];
    this.#model.setRightSide(row, this.#text.bound(this.#signedNumber(), this.#lastLine), this.#lastLine);
    if (this.#next.line === this.#lastLine && !this.#sees("label")) this.#refuseNext("only a number on the right");
    if (left) this.#closeRange(constraint, relation, left);
    // A constant on the left moves the limits, so that a revealed value still replaces the number on the right.
    constraint.below += constant;
    constraint.above -= constant;
    for (const [variable, value] of coefficients) this.#model.addEntry(row, variable, value);
  }

  #closeRange(constraint: Constraint, relation: Relation, left: LeftLimit): void {
    this.#checkRange(left, relation);
    if (!Number.isFinite(constraint.rightSide)) {
      // Only the left end limits anything.
      const [below, above] = [constraint.above, constraint.below];
      if (Number.isFinite(left.value)) Object.assign(constraint, { rightSide: left.value, below, above });
      return;
    }
    const width = constraint.rightSide - left.value;
    if (Number.isFinite(width) && !sameObjective(constraint.rightSide - width, left.value)) {
      throw this.#text.refusal(this.#lastLine, "the range's ends differ too much in size: write two constraints");
    }
    if (relation === "<=") constraint.below = width;
    else constraint.above = 0 - width;
  }

  #readBound(): void {
    const left = this.#leftLimit();
    const { text, line } = this.#need("name", "a variable");
    const variable = this.#model.variable(text, line);
    if (left) this.#model.bound(variable, left.relation, left.value, line);
    if (left && !this.#sees("relation")) return;
    if (this.#sees("name") && this.#next.text.toLowerCase() === "free") {
      this.#at++;
      this.#model.bound(variable, ">=", -Infinity, line);
      this.#model.bound(variable, "<=", Infinity, line);
      return;
    }
    const relation = this.#relation();
    if (left) this.#checkRange(left, relation);
    this.#model.bound(variable, relation, this.#text.bound(this.#signedNumber(), this.#lastLine), line);
  }

  #checkRange(left: LeftLimit, right: Relation): void {
    if (right !== "=" && left.relation === MIRRORED[right]) return;
    throw this.#text.refusal(this.#lastLine, "a range has <= on both sides, or >= on both");
  }

  #leftLimit(): LeftLimit | null {
    const number = this.#sees("sign") ? 1 : 0;
    if (!this.#sees("number", number) || !this.#sees("relation", number + 1)) return null;
    const value = this.#text.bound(this.#signedNumber(), this.#lastLine);
    return { value, relation: MIRRORED[this.#relation()] };
  }

  /** Terms in one variable add up. */
  #expression(): Expression {
    const expression: Expression = { coefficients: new Map(), constant: 0 };
    if (this.#sees("number") || this.#sees("name")) this.#addTerm(expression);
    while (this.#sees("sign")) this.#addTerm(expression);
    return expression;
  }

  #addTerm(expression: Expression): void {
    let factor = 1;
    for (let sign = this.#take("sign"); sign; sign = this.#take("sign")) if (sign.text === "-") factor = -factor;
    const number = this.#take("number");
    if (number) factor *= this.#text.number(number.text, number.line);
    const name = number ? this.#take("name") : this.#need("name", "a number or a variable");
    if (!name) {
      expression.constant += factor;
      return;
    }
    const variable = this.#model.variable(name.text, name.line);
    expression.coefficients.set(variable, (expression.coefficients.get(variable) ?? 0) + factor);
  }

  #relation(): Relation {
    const { text } = this.#need("relation", "a sign, <=, >= or =");
    if (text.includes("<")) return "<=";
    return text.includes(">") ? ">=" : "=";
  }

  #signedNumber(): string {
    return (this.#take("sign")?.text ?? "") + this.#need("number", "a number").text;
  }

  get #next(): LpToken {
    return this.#tokens[this.#at];
  }

  get #lastLine(): number {
    return this.#tokens[this.#at - 1].line;
  }

  #sees(kind: LpToken["kind"], ahead = 0): boolean {
    return this.#tokens[this.#at + ahead]?.kind === kind;
  }

  #take(kind: LpToken["kind"]): LpToken | null {
    return this.#sees(kind) ? this.#tokens[this.#at++] : null;
  }

  #need(kind: LpToken["kind"], wanted: string): LpToken {
    return this.#take(kind) ?? this.#refuseNext(wanted);
  }

  #refuseNext(wanted: string): never {
    throw this.#text.refusal(this.#next.line, `expected ${wanted}, but found ${quote(this.#next.text)}`);
  }
}
