import type { ValueInput } from "../model/input.js";
import type { ItemTable } from "../model/items.js";
import { keyAt } from "../model/keys.js";
import { fillDefaults, scenarioOf } from "../model/news/givens.js";
import { supposeValues } from "../model/news/resolve-values.js";
import { badInput, quote } from "../model/refusal.js";
import { NO_SURPRISES, type Scenario, withoutSurprises } from "../model/scenario.js";
import type { Unknowns } from "../model/unknowns.js";
import { AVAILABLE, LARGEST_WEIGHT, PENDING, UNAVAILABLE, type Values as ValueArray } from "../model/values.js";
import { checkValueList, typeOf } from "./check-input.js";
import { scenarioOfEveryEdge } from "./every-edge.js";

/**
 * By the keys of unknowns or groups, a weight or whether the item is available: `{ bridge: 9, ferry: false }`. The API's
 * list of `ValueInput` serves too. An unknown that is left out has its default. Fastest is a `Float64Array` in the order
 * of `unknowns()`, with Infinity for unavailable, and 1 for an available item that has no weight.
 */
export type Values = Readonly<Record<string, number | boolean>> | readonly ValueInput[] | Float64Array;

export interface SolveOptions {
  /** Lets a key name an item that is no unknown, and a value break a promise. */
  readonly allowSurprises?: boolean;
  /** The values are a `Float64Array` with a weight for every edge, in the edges' order. That allows surprises. */
  readonly everyEdge?: boolean;
}

type ByKey = Readonly<Record<string, unknown>>;

/**
 * Turns what a caller gives into a scenario. Each form has a quick reading for plain values of unknowns that keep their
 * promises. At anything else that gives up, and the API's own reading decides, and words the refusal.
 */
export class ValueReader {
  readonly #unknowns: Unknowns;
  readonly #tables: readonly ItemTable[] | null;
  /** The numbers that the quick readings take. There is none for an unknown without weight. */
  readonly #least: Float64Array;
  readonly #most: Float64Array;
  readonly #keys: string[];
  /** A key that spells an array index is read from an object far sooner as that number. */
  readonly #properties: (string | number)[];
  readonly #unknownByKey: Map<string, number>;
  /** Callers mostly give their keys in the same order each time. */
  readonly #lastOrder: Int32Array;
  readonly #scratch: ValueArray;

  constructor(unknowns: Unknowns, tables: readonly ItemTable[] | null) {
    this.#unknowns = unknowns;
    this.#tables = tables;
    this.#least = unknowns.min.map((min, at) => (unknowns.weighted[at] ? Math.max(min, -LARGEST_WEIGHT) : Infinity));
    this.#most = unknowns.max.map((max) => Math.min(max, LARGEST_WEIGHT));
    this.#keys = Array.from(unknowns.item, (_, unknown) => keyAt(unknowns.keys, unknown));
    this.#properties = this.#keys.map((key) => (/^[1-9]\d{0,8}$/.test(key) ? Number(key) : key));
    this.#unknownByKey = new Map(this.#keys.map((key, unknown) => [key, unknown]));
    this.#lastOrder = new Int32Array(unknowns.count);
    this.#scratch = new Float64Array(unknowns.count);
  }

  read(given: Values, options: SolveOptions): Scenario {
    const scenario = this.borrow(given, options);
    const isBorrowed = scenario.values === given || scenario.values === this.#scratch;
    return isBorrowed ? { ...scenario, values: new Float64Array(scenario.values) } : scenario;
  }

  /** Likewise, but good only until the next call, and while what was given stays as it is. */
  borrow(given: Values, { allowSurprises = false, everyEdge = false }: SolveOptions): Scenario {
    if (typeof allowSurprises !== "boolean" || typeof everyEdge !== "boolean") {
      throw badInput("`allowSurprises` and `everyEdge` are true or false");
    }
    if (isFloat64Array(given)) {
      if (everyEdge) return scenarioOfEveryEdge(given, this.#unknowns, this.#tables);
      return this.#quickArray(given) ?? this.#suppose(this.#inputsOfArray(given), allowSurprises);
    }
    if (everyEdge) throw badInput("with `everyEdge`, values are a Float64Array");
    if (Array.isArray(given)) {
      const quick = this.#quickList(given);
      if (quick) return quick;
      checkValueList(given);
      return this.#suppose(given, allowSurprises);
    }
    // A Map has no entries of this kind, and would pass for no values at all.
    if (typeOf(given) !== "an object" || Symbol.iterator in given) {
      throw badInput("values are a plain object of numbers and booleans by key, a list, or a Float64Array");
    }
    return this.#quickObject(given) ?? this.#suppose(Object.entries(given).map(valueInput), allowSurprises);
  }

  #suppose(inputs: readonly ValueInput[], allowSurprises: boolean): Scenario {
    const unknowns = this.#unknowns;
    return scenarioOf(unknowns, supposeValues(inputs, { unknowns, tables: this.#tables, allowSurprises }));
  }

  /** It has no branch, since no processor can predict which are unavailable. */
  #quickArray(given: Float64Array): Scenario | null {
    const { count, weighted, canBeUnavailable, whole } = this.#unknowns;
    if (given.length !== count) throw badInput(`there are ${count} unknowns, but ${given.length} values`);
    const [least, most] = [this.#least, this.#most];
    let arePlain = 1;
    for (let unknown = 0; unknown < count; unknown++) {
      const value = given[unknown];
      arePlain &=
        (+(value >= least[unknown]) & +(value <= most[unknown])) |
        (+(value === UNAVAILABLE) & canBeUnavailable[unknown]) |
        (+(value === AVAILABLE) & ~weighted[unknown]);
    }
    const areWhole = !whole || given.every((value, unknown) => !whole[unknown] || value === Math.floor(value));
    return arePlain && areWhole ? checked(given) : null;
  }

  #inputsOfArray(given: Float64Array): ValueInput[] {
    return this.#keys.map((key, unknown) => {
      const value = given[unknown];
      if (value === UNAVAILABLE) return { key, available: false };
      if (this.#unknowns.weighted[unknown]) return { key, value };
      if (value === AVAILABLE) return { key, available: true };
      throw badInput(`${quote(key)} has no weight: give 1 where it is available and else Infinity, not ${value}`, {
        key,
      });
    });
  }

  #quickObject(given: ByKey): Scenario | null {
    const values = this.#scratch.fill(PENDING);
    const keys = Object.keys(given);
    if (keys.length > values.length) return null;
    for (let at = 0; at < keys.length; at++) {
      const unknown = this.#unknownAt(at, keys[at]);
      if (unknown < 0 || !this.#put(values, unknown, given[this.#properties[unknown]])) return null;
    }
    return this.#completed(values, keys.length);
  }

  #quickList(given: readonly ValueInput[]): Scenario | null {
    const values = this.#scratch.fill(PENDING);
    if (given.length > values.length) return null;
    for (let at = 0; at < given.length; at++) {
      const input = given[at];
      if (input == null || (input.kind ?? input.factor ?? input.speedKmh ?? input.pending) != null) return null;
      const unknown = this.#unknownAt(at, input.key);
      if (unknown < 0 || !Number.isNaN(values[unknown])) return null;
      const { value, available } = input;
      const isOneThing =
        typeof value === "number" ? available == null : value == null && typeof available === "boolean";
      if (!isOneThing || !this.#put(values, unknown, value ?? available)) return null;
    }
    return this.#completed(values, given.length);
  }

  /** A default may break its promise. */
  #completed(values: ValueArray, givenCount: number): Scenario {
    return givenCount < values.length ? withoutSurprises(fillDefaults(this.#unknowns, values)) : checked(values);
  }

  #unknownAt(position: number, key: string): number {
    if (this.#keys[this.#lastOrder[position]] === key) return this.#lastOrder[position];
    const unknown = this.#unknownByKey.get(key) ?? -1;
    this.#lastOrder[position] = Math.max(unknown, 0);
    return unknown;
  }

  #put(values: ValueArray, unknown: number, value: unknown): boolean {
    if (typeof value === "number") {
      values[unknown] = value + 0; // turns -0 into 0
      return this.#takes(unknown, value);
    }
    const { canBeUnavailable, weighted } = this.#unknowns;
    values[unknown] = value ? AVAILABLE : UNAVAILABLE;
    return value === false ? canBeUnavailable[unknown] === 1 : value === true && !weighted[unknown];
  }

  #takes(unknown: number, value: number): boolean {
    const isInRange = value >= this.#least[unknown] && value <= this.#most[unknown];
    return isInRange && (!this.#unknowns.whole?.[unknown] || Number.isInteger(value));
  }
}

function checked(values: ValueArray): Scenario {
  return { values, surprises: NO_SURPRISES, isChecked: true };
}

/** By its tag, so that one from another frame or context counts too. */
function isFloat64Array(given: unknown): given is Float64Array {
  return ArrayBuffer.isView(given) && (given as Float64Array)[Symbol.toStringTag] === "Float64Array";
}

function valueInput([key, value]: [string, unknown]): ValueInput {
  if (typeof value === "number") return { key, value };
  if (typeof value === "boolean") return { key, available: value };
  throw badInput(`${quote(key)} must be a number or a boolean, not ${typeOf(value)}`, { key });
}
