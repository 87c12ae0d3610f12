import { secondsAt } from "../../maps/roads.js";
import { type Groups, membersOf } from "../groups.js";
import type { ValueInput } from "../input.js";
import { type ItemKind, type ItemTable, tableOf } from "../items.js";
import { indexOfKey, keyAt } from "../keys.js";
import { quote } from "../refusal.js";
import { possibleRange, type Surprise } from "../scenario.js";
import { kindOf, type Unknowns } from "../unknowns.js";
import { AS_LISTED, AVAILABLE, LARGEST_WEIGHT, PENDING, UNAVAILABLE } from "../values.js";
import { type GroupNews, type News, times } from "./givens.js";
import { NeedsItems, targetOf, valueRefusal } from "./value-targets.js";

export interface NewsRules {
  readonly unknowns: Unknowns;
  /** Null where they are not at hand. What was foreseen never needs them. */
  readonly tables: readonly ItemTable[] | null;
  readonly allowSurprises: boolean;
}

/** News with the inputs that it came of, for a refusal to point at. */
export interface ReadNews extends News {
  readonly inputOfUnknown: readonly ValueInput[];
  readonly inputOfGroup: readonly ValueInput[];
}

/** Finds what users' values name and mean. Their promises are checked later, as those depend on the groups. */
export function readNews(inputs: readonly ValueInput[], rules: NewsRules): ReadNews {
  const reader = new NewsReader(rules);
  for (const input of inputs) reader.read(input);
  return reader.finish();
}

/** Why an item can never have a value, not even as a surprise; null where it can. */
export function impossibility(table: ItemTable, item: number, value: number): string | null {
  const rules = table.unknown;
  const role = rules?.certain?.get(item);
  if (role) return `is the ${role}, which must be certain`;
  const fault = rules?.fault?.(item, value);
  if (fault) return fault;
  if (value === UNAVAILABLE) return rules?.alwaysAvailable ? "cannot be unavailable" : null;
  const [least, most] = possibleRange(table, item);
  if (value < least) return `cannot be ${value}: in this problem it is at least ${least}`;
  return value > most ? `cannot be ${value}: in this problem it is at most ${most}` : null;
}

export function checkSize(input: Pick<ValueInput, "key" | "place">, value: number): number {
  if (Math.abs(value) <= LARGEST_WEIGHT) return value + 0; // turns -0 into 0
  throw valueRefusal(input, `cannot be ${value}, which is beyond the largest size of ${LARGEST_WEIGHT}`);
}

class NewsReader {
  readonly #rules: NewsRules;
  readonly #isNamed: Uint8Array;
  readonly #othersNamed = new Set<string>();
  readonly #unknowns: number[] = [];
  readonly #values: number[] = [];
  readonly #surprises: Surprise[] = [];
  readonly #groups: GroupNews[] = [];
  readonly #inputOfUnknown: ValueInput[] = [];
  readonly #inputOfGroup: ValueInput[] = [];

  constructor(rules: NewsRules) {
    this.#rules = rules;
    this.#isNamed = new Uint8Array(rules.unknowns.count);
  }

  read(input: ValueInput): void {
    const { unknowns, tables } = this.#rules;
    // Nearly every key is an unknown's as it is stored, and so needs no checking.
    const unknown = input.kind == null ? indexOfKey(unknowns.keys, input.key) : -1;
    const target = unknown >= 0 ? { unknown } : targetOf(input, unknowns, tables);
    if ("unknown" in target) this.#readUnknown(input, target.unknown);
    else if ("group" in target) this.#readGroup(input, target.group);
    else this.#readSurprise(input, target.table, target.item);
  }

  finish(): ReadNews {
    this.#spreadSpeeds();
    return {
      unknowns: new Int32Array(this.#unknowns),
      values: new Float64Array(this.#values),
      surprises: this.#surprises,
      groups: this.#groups,
      inputOfUnknown: this.#inputOfUnknown,
      inputOfGroup: this.#inputOfGroup,
    };
  }

  #readUnknown(input: ValueInput, unknown: number): void {
    const { unknowns } = this.#rules;
    if (this.#isNamed[unknown]) throw valueRefusal(input, "is given twice");
    this.#isNamed[unknown] = 1;
    checkOneThing(input);
    const value =
      input.speedKmh == null
        ? numberOf(input, unknowns.weighted[unknown] === 1, unknowns.defaults[unknown])
        : this.#secondsOf(input, kindOf(unknowns, unknown), unknowns.item[unknown]);
    this.#add(input, unknown, value);
  }

  #add(input: ValueInput, unknown: number, value: number): void {
    this.#unknowns.push(unknown);
    this.#values.push(value);
    this.#inputOfUnknown.push(input);
  }

  #readSurprise(input: ValueInput, table: ItemTable, item: number): void {
    const { kind, weight } = table;
    if (!this.#rules.allowSurprises) {
      throw valueRefusal(input, "is not an unknown of this instance: set `allowSurprises` to give it a value");
    }
    this.#nameOnce(input, `${kind} ${item}`);
    checkOneThing(input);
    if (input.pending)
      throw valueRefusal(input, "is no unknown, so it cannot be pending: `available: true` restores it");
    const value =
      input.speedKmh == null
        ? numberOf(input, weight !== null, weight?.[item] ?? AVAILABLE)
        : this.#secondsOf(input, kind, item);
    const fault = value === AS_LISTED ? null : impossibility(table, item, value);
    if (fault) throw valueRefusal(input, fault);
    this.#surprises.push({ kind, item, value });
  }

  #readGroup(input: ValueInput, group: number): void {
    const { unknowns } = this.#rules;
    const { value, pending, available = null, factor = null, speedKmh } = input;
    this.#nameOnce(input, `group ${group}`);
    if (value != null || pending || (available ?? factor ?? speedKmh) == null) {
      throw valueRefusal(input, "is a group, which takes `available`, `factor` and `speedKmh`");
    }
    if (factor !== null) {
      if (checkSize(input, factor) < 0) throw valueRefusal(input, `cannot have the factor ${factor}, which is below 0`);
      const hasWeights = membersOf(unknowns.groups as Groups, group).some((member) => unknowns.weighted[member]);
      if (!hasWeights) throw valueRefusal(input, "has no member with a weight: say whether it is `available`");
    }
    this.#groups.push({ group, available, factor: factor === null ? null : factor + 0 });
    this.#inputOfGroup.push(input);
  }

  /** A group's speed is the own value of each member that the same news does not name itself. */
  #spreadSpeeds(): void {
    const { unknowns } = this.#rules;
    const speeds = new Map<number, ValueInput>();
    this.#inputOfGroup.forEach((input, at) => {
      if (input.speedKmh == null) return;
      for (const member of membersOf(unknowns.groups as Groups, this.#groups[at].group)) {
        if (this.#isNamed[member]) continue;
        const key = keyAt(unknowns.keys, member);
        const other = speeds.get(member);
        if (other && other.speedKmh !== input.speedKmh) {
          throw valueRefusal(input, `and ${quote(other.key)} give their member ${quote(key)} different speeds`);
        }
        if (other) continue;
        speeds.set(member, input);
        const seconds = this.#secondsOf(input, kindOf(unknowns, member), unknowns.item[member]);
        this.#add({ key, place: input.place }, member, seconds);
      }
    });
  }

  #secondsOf(input: ValueInput, kind: ItemKind, item: number): number {
    const { tables } = this.#rules;
    const refusal = valueRefusal(input, "takes no speed, as it is no edge of a map from OpenStreetMap");
    if (kind !== "EDGE") throw refusal;
    if (!tables) throw new NeedsItems(refusal);
    const { graph } = tableOf(tables, kind);
    if (!graph) throw refusal;
    const seconds = secondsAt(graph, item, input.speedKmh as number, input.place);
    return seconds === UNAVAILABLE ? seconds : checkSize(input, seconds);
  }

  #nameOnce(input: ValueInput, name: string): void {
    if (this.#othersNamed.has(name)) throw valueRefusal(input, "is given twice");
    this.#othersNamed.add(name);
  }
}

/** A number may come with `available: true`, so that what the API gave out can be sent back. */
function checkOneThing(input: ValueInput): void {
  const { value, factor, speedKmh, available, pending } = input;
  const numbers = Number(value != null) + Number(factor != null) + Number(speedKmh != null);
  const others = Number(pending === true) + Number(available === false || (available === true && numbers === 0));
  if (numbers + others === 1) return;
  const instead = factor == null && speedKmh == null ? "" : "; `factor` and `speedKmh` each stand in place of `value`";
  throw valueRefusal(input, `needs exactly one of \`value\`, \`available\` and \`pending: true\`${instead}`);
}

function numberOf(input: ValueInput, isWeighted: boolean, listed: number): number {
  const { value, factor } = input;
  if (input.pending) return PENDING;
  if (input.available === false) return UNAVAILABLE;
  if (value == null && Number.isNaN(listed)) {
    const role = factor == null ? "be its default" : "multiply";
    throw valueRefusal(input, `needs a \`value\`: the data lists no weight to ${role}`);
  }
  if (value == null && factor == null) return AS_LISTED;
  if (!isWeighted) throw valueRefusal(input, "has no weight: say whether it is `available`");
  return checkSize(input, value ?? times(listed, factor as number));
}
