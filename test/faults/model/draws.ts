import { Random } from "../../../src/core/algorithms/random.js";
import { NO_LIMIT } from "./reference.js";
import { listedIn } from "./world.js";

/** Late readings are of a few hours of this day, so that many share a time. */
const DAY = Date.UTC(2020, 0, 1);
/** Listed weights keep this promise, and values may break it. */
const PROMISE = { min: 4, max: 16 };

/** Random revisions and reveals for one subject, each as the model's record and as the API's input. */
export class Draws {
  #subject;
  #random;
  #ids = 0;

  constructor(subject, seed, stream) {
    this.#subject = subject;
    this.#random = new Random(seed, stream);
  }

  chance(share) {
    return this.#random.fraction() < share;
  }

  pick(choices) {
    return choices[this.#random.below(choices.length)];
  }

  pastTime() {
    return DAY + 3_600_000 * this.#random.below(12);
  }

  registration() {
    const revision = { number: 1, items: new Map(), groups: new Map() };
    for (const [at, key] of this.#subject.keys.slice(0, 7).entries()) {
      revision.items.set(key, { ...this.#item(), unknown: at % 2 === 0 ? this.#unknown(key, 1) : null });
    }
    revision.groups.set("avenue", this.#group(revision));
    const input = {
      problem: this.#subject.problem(listedIn(revision)),
      unknowns: unknownItems(revision).map((key) => this.#unknownInput(revision, key)),
      groups: [groupInput(revision, "avenue")],
    };
    return { revision, input };
  }

  revision(last) {
    const revision = { ...structuredClone(last), number: last.number + 1 };
    const { items, groups } = revision;
    const touched = this.#subject.keys.filter(() => this.chance(0.25));
    for (const key of touched) this.#change(revision, key);
    for (const [key, group] of groups) {
      group.members = group.members.filter((member) => items.get(member)?.unknown);
      if (group.members.length === 0 || this.chance(0.15)) groups.delete(key);
    }
    const name = this.pick(["avenue", "district"]);
    if (!last.groups.has(name) && unknownItems(revision).length > 0) groups.set(name, this.#group(revision));

    const keyOf = (of, key) => of.items.get(key)?.unknown?.key;
    const redeclared = touched.filter((key) => keyOf(last, key) !== keyOf(revision, key));
    const edits = this.#subject.edge && {
      removeEdges: touched.filter((key) => last.items.has(key) && !items.has(key)),
      setEdges: touched.filter((key) => items.has(key)).map((key) => this.#subject.edge(key, items.get(key).weight)),
    };
    const input = {
      ...(edits && this.chance(0.7) ? edits : { problem: this.#subject.problem(listedIn(revision)) }),
      removeGroups: [...last.groups.keys()].filter((key) => !groups.has(key)),
      removeUnknowns: redeclared.flatMap((key) => keyOf(last, key) ?? []),
      setUnknowns: redeclared.filter((key) => keyOf(revision, key)).map((key) => this.#unknownInput(revision, key)),
      setGroups: Array.from(groups.keys(), (key) => groupInput(revision, key)),
      expectedRevision: last.number,
    };
    return { revision, input };
  }

  /** With `rival`, it means the same on that revision too, and so may race with it. */
  reveal(revision, rival?) {
    const news = new Map();
    const values = [];
    const members = new Set();
    let allowSurprises = Boolean(rival);
    for (const [key, { id, weight, unknown }] of revision.items) {
      if (!this.chance(unknown ? 0.4 : 0.1) || (rival && rival.items.get(key)?.id !== id)) continue;
      const kinds = [
        { available: false },
        { available: true },
        ...(this.#subject.isWeighted ? [1, 2, 3].map(() => ({ value: this.#random.below(21) })) : []),
        ...(this.#subject.isWeighted && !rival ? [{ factor: this.pick([0.5, 2]) }] : []),
        ...(unknown?.since === 1 && !rival ? [{ pending: true }] : []),
      ];
      const given = this.pick(kinds);
      values.push({ key: unknown && !rival && this.chance(0.8) ? unknown.key : key, ...given });
      news.set(id, given.factor ? { value: given.factor * weight } : given);
      allowSurprises ||= !unknown || unknown.isPromised;
    }
    for (const [key, { id, members: keys }] of rival ? [] : revision.groups) {
      if (!this.chance(0.2)) continue;
      const factors = this.#subject.isWeighted
        ? [{ factor: this.pick([0.5, 1, 2]) }, { factor: 2, available: true }]
        : [];
      news.set(id, this.pick([{ available: false }, { available: true }, ...factors]));
      values.push({ key, ...news.get(id) });
      for (const member of keys) members.add(revision.items.get(member).id);
      allowSurprises = true;
    }
    const useDefaults = this.chance(0.4);
    const past = this.chance(0.5) ? this.pastTime() : null;
    return {
      reading: { news, members, useDefaults, observedAt: past ?? Number.MAX_SAFE_INTEGER },
      input: { values, useDefaults, allowSurprises, observedAt: past && new Date(past).toISOString() },
    };
  }

  /** An item that has ceased to be an unknown never becomes one again, for the rules leave open what it is then. */
  #change({ items, number }, key) {
    const item = items.get(key);
    const how = this.pick(["remove", "reweigh", "declare", "declare"]);
    if (!item) items.set(key, { ...this.#item(), unknown: this.chance(0.5) ? this.#unknown(key, number) : null });
    else if (how === "remove" && items.size > 5) items.delete(key);
    else if (how !== "declare") item.weight = this.#item().weight;
    else if (item.unknown && this.chance(0.5)) item.unknown.key = `${key} since ${number}`;
    else if (item.unknown) Object.assign(item, { unknown: null, wasUnknown: true });
    else if (!item.wasUnknown) item.unknown = this.#unknown(key, number);
  }

  #item() {
    return { id: ++this.#ids, weight: 5 + this.#random.below(11) };
  }

  #unknown(key, since) {
    return { key: this.pick([key, `the ${key}`]), since, isPromised: this.#subject.isWeighted && this.chance(0.4) };
  }

  #group(revision) {
    const keys = unknownItems(revision);
    return { id: ++this.#ids, members: [...new Set([this.pick(keys), this.pick(keys)])] };
  }

  #unknownInput({ items }, key) {
    const { unknown } = items.get(key);
    const promise = unknown.isPromised ? PROMISE : this.#subject.isWeighted && { max: NO_LIMIT };
    return { key: unknown.key, [this.#subject.selector]: key, ...promise };
  }
}

function unknownItems({ items }) {
  return [...items.keys()].filter((key) => items.get(key).unknown);
}

function groupInput({ items, groups }, key) {
  return { key, unknowns: groups.get(key).members.map((member) => items.get(member).unknown.key) };
}
