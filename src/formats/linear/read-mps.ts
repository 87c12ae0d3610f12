import { quote, Refusal } from "../../core/model/refusal.js";
import type { LinearModel } from "../../core/model/sources.js";
import { LinearModelBuilder, type Relation } from "./linear-model-builder.js";
import { type ModelText, NO_INTEGERS } from "./model-text.js";
import { fixedFields, freeFields, type MpsRecord, mpsRecords } from "./mps-records.js";

const OBJECTIVE = -1;
/** An `N` row after the first limits nothing, and is left out. */
const FREE_ROW = -2;
const ROW_TYPES: Record<string, Relation | undefined> = { L: "<=", G: ">=", E: "=" };
const BOUND_TYPES: Record<string, Relation | undefined> = { UP: "<=", LO: ">=", FX: "=" };

/** Reads fields as parted by spaces. Only a file that makes no sense that way is read by its columns. */
export function readMps(text: ModelText): LinearModel {
  const asFree = attempt(text, freeFields);
  if (!(asFree instanceof Refusal)) return asFree;
  const asFixed = attempt(text, fixedFields);
  if (!(asFixed instanceof Refusal)) return asFixed;
  throw (asFixed.details.line ?? 0) > (asFree.details.line ?? 0) ? asFixed : asFree;
}

function attempt(text: ModelText, fieldsOf: (line: string) => string[]): LinearModel | Refusal {
  try {
    const reader = new MpsReader(text);
    for (const record of mpsRecords(text, fieldsOf)) reader.read(record);
    return reader.model.finish();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

class MpsReader {
  readonly model: LinearModelBuilder;
  readonly #text: ModelText;
  readonly #rows = new Map<string, number>();
  /** For each variable, and for RHS and RANGES, the rows that it has given a value. */
  readonly #filledRows = new Map<number | string, Set<number>>();
  readonly #setOfSection = new Map<string, string>();
  #hasObjective = false;
  #hasSense = false;
  #line = 0;

  constructor(text: ModelText) {
    this.#text = text;
    this.model = new LinearModelBuilder(text);
  }

  read({ section, fields, line }: MpsRecord): void {
    this.#line = line;
    if (section === "OBJSENSE") this.#readSense(fields.join(" "));
    else if (section === "ROWS") this.#readRow(fields);
    else if (section === "COLUMNS") this.#readColumn(fields);
    else if (section === "BOUNDS") this.#readBound(fields);
    else this.#readSides(section, fields);
  }

  #readSense(word: string): void {
    if (!/^(?:max|min)(?:imi[sz]e)?$/i.test(word))
      this.#refuse(`the objective's sense is MAX or MIN, not ${quote(word)}`);
    const maximize = /^max/i.test(word);
    if (this.#hasSense && maximize !== this.model.maximize) this.#refuse("the objective's sense is given twice");
    this.#hasSense = true;
    this.model.maximize = maximize;
  }

  #readRow(fields: readonly string[]): void {
    const type = fields[0].toUpperCase();
    const relation = ROW_TYPES[type];
    if (fields.length !== 2 || !(relation || type === "N")) this.#refuse("a row is N, L, G or E, and then a name");
    const name = fields[1].normalize("NFC");
    if (this.#rows.has(name)) this.#refuse(`row ${quote(name)} is listed twice`, name);
    const unlimited = this.#hasObjective ? FREE_ROW : OBJECTIVE;
    this.#rows.set(name, relation ? this.model.addConstraint(name, relation, this.#line) : unlimited);
    this.#hasObjective ||= !relation;
  }

  #readColumn([name, ...pairs]: readonly string[]): void {
    if (/^'MARKER'$/i.test(pairs[0]) || /^'?INTORG'?$/i.test(pairs[1])) this.#refuse(NO_INTEGERS);
    const variable = this.model.variable(name, this.#line);
    for (const [row, value] of this.#rowValues(pairs, variable, name)) {
      if (row === OBJECTIVE) this.model.cost[variable] = value;
      else this.model.addEntry(row, variable, value);
    }
  }

  #readSides(section: string, fields: readonly string[]): void {
    const setNames = fields.length % 2;
    if (setNames > 0) this.#keepToOneSet(section, fields[0]);
    for (const [row, value] of this.#rowValues(fields.slice(setNames), section, section)) {
      if (section === "RANGES") this.#setRange(row, value);
      else if (row === OBJECTIVE) this.model.constant = 0 - value;
      else this.model.setRightSide(row, value, this.#line);
    }
  }

  /** A range closes an inequality's open side; on an equation, its sign picks the side. */
  #setRange(row: number, range: number): void {
    if (row === OBJECTIVE) this.#refuse("the objective can have no range");
    const constraint = this.model.constraints[row];
    const isBelow = constraint.below > 0 || (constraint.above === 0 && range < 0);
    constraint[isBelow ? "below" : "above"] = Math.abs(range);
  }

  #readBound([written, ...rest]: readonly string[]): void {
    const type = written.toUpperCase();
    if (/^(?:BV|LI|UI|SC|SI)$/.test(type)) this.#refuse(`the bound type ${type} is not linear; ${NO_INTEGERS}`);
    const relation = BOUND_TYPES[type];
    if (!relation && !/^(?:FR|MI|PL)$/.test(type)) this.#refuse(`${quote(written)} is not a type of bound`);
    const least = relation ? 2 : 1;
    if (rest.length < least || rest.length > 3)
      this.#refuse("a bound is a type, a set's name, a variable and a number");
    const [name, value] = rest.length > least ? rest.slice(1) : rest;
    const variable = this.model.findVariable(name);
    if (variable < 0) this.#refuse(`the bound is on the variable ${quote(name)}, which COLUMNS lacks`, name);
    if (rest.length > least) this.#keepToOneSet("BOUNDS", rest[0]);
    if (relation) this.model.bound(variable, relation, this.#text.bound(value, this.#line), this.#line);
    if (type === "FR" || type === "MI") this.model.bound(variable, ">=", -Infinity, this.#line);
    if (type === "FR" || type === "PL") this.model.bound(variable, "<=", Infinity, this.#line);
  }

  *#rowValues(pairs: readonly string[], owner: number | string, ownerName: string): Generator<[number, number]> {
    if (pairs.length === 0 || pairs.length % 2 === 1) this.#refuse("expected a name, and then rows with a number each");
    const filled = this.#filledRows.get(owner) ?? new Set();
    this.#filledRows.set(owner, filled);
    for (let at = 0; at < pairs.length; at += 2) {
      const name = pairs[at].normalize("NFC");
      const row = this.#rows.get(name) ?? this.#refuse(`row ${quote(name)} is not listed in ROWS`, name);
      const isLimit = typeof owner === "string" && row !== OBJECTIVE;
      const value = isLimit
        ? this.#text.bound(pairs[at + 1], this.#line)
        : this.#text.number(pairs[at + 1], this.#line);
      if (row === FREE_ROW) continue;
      if (filled.has(row)) this.#refuse(`${quote(ownerName)} gives row ${quote(name)} a value twice`, name);
      filled.add(row);
      yield [row, value];
    }
  }

  #keepToOneSet(section: string, name: string): void {
    const first = this.#setOfSection.get(section) ?? name;
    if (name !== first) this.#refuse(`${section} holds two sets, ${quote(first)} and ${quote(name)}: keep one`);
    this.#setOfSection.set(section, name);
  }

  #refuse(fault: string, key?: string): never {
    throw this.#text.refusal(this.#line, fault, key?.slice(0, 200));
  }
}
