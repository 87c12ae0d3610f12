import { expect } from "vitest";
import { Draws } from "./draws.js";
import { PLACES, referenceSolution } from "./reference.js";
import { comparable, stateOf } from "./world.js";

const places = JSON.stringify(PLACES);
const SOLUTION = `solution { status objective ... on RouteTable { distances(from: ${places}, to: ${places}) } }`;
const STATE = `pending values { key value available } ${SOLUTION}`;
const SNAPSHOT = `version cursor revision { number } ${STATE}
  surprises { item { key } value available } groups { key available factor } plan { items { key } feasible regret }`;

const mutation = (name, type, select) => `mutation($input: ${type}!) { answer: ${name}(input: $input) { ${select} } }`;
const REGISTER = mutation("registerInstance", "RegisterInstanceInput", "key");
const REVISE = mutation("reviseInstance", "ReviseInstanceInput", "number");
const REVEAL = mutation("reveal", "RevealInput", SNAPSHOT);
const RETRACT = mutation("retractReveal", "RetractRevealInput", SNAPSHOT);
const ADOPT = mutation("adoptPlan", "AdoptPlanInput", SNAPSHOT);
const REVEAL_MANY = `mutation($input: [RevealInput!]!) { answer: revealMany(inputs: $input) { ${SNAPSHOT} } }`;
const reading = (select) =>
  `query($instance: ID!, $key: ID!) { answer: instance(key: $instance) { instantiation(key: $key) { ${select} } } }`;

const WEIGHTS = {
  reveal: 8,
  revealMany: 2,
  retract: 3,
  adopt: 1,
  revise: 2,
  race: 1,
  asOf: 3,
  reread: 2,
  refused: 2,
  repeat: 1,
};
export const COMMANDS = Object.keys(WEIGHTS);
const MIX = COMMANDS.flatMap((name) => Array(WEIGHTS[name]).fill(name));

/** Sends one instance random commands, and holds each answer against the model. */
export class Actor {
  /** The names of the commands that it has carried out. */
  done = [];
  #instance;
  #subject;
  #draws;
  #call;
  #revisions = [];
  #instantiations = new Map();
  #writes = [];
  #keys = 0;

  /** `call` goes on trying until a replica answers. */
  constructor(instance, subject, seed, stream, call) {
    this.#instance = instance;
    this.#subject = subject;
    this.#draws = new Draws(subject, seed, stream);
    this.#call = call;
  }

  get solvedCount() {
    return [...this.#instantiations.values()].flatMap(({ snapshots }) => snapshots).filter((s) => s.solution).length;
  }

  async begin() {
    const { revision, input } = this.#draws.registration();
    await this.#write(REGISTER, { key: this.#instance, idempotencyKey: "registration", ...input });
    this.#revisions.push(revision);
    await this.reveal();
  }

  async step() {
    const name = this.#draws.pick(MIX);
    if ((await this[name]()) !== false) this.done.push(name);
  }

  async reveal() {
    const drawn = this.#drawReveal();
    await this.#record(drawn, await this.#write(REVEAL, drawn.input));
  }

  async revealMany() {
    const all = Array.from({ length: this.#draws.pick([2, 5, 20]) }, () => this.#drawReveal());
    const snapshots = await this.#write(
      REVEAL_MANY,
      all.map(({ input }) => input),
    );
    for (const [at, drawn] of all.entries()) await this.#record(drawn, snapshots[at]);
  }

  async retract() {
    const [key, instantiation] = this.#anyInstantiation();
    const standing = instantiation.readings.filter(({ isRetracted }) => !isRetracted);
    if (standing.length === 0) return false;
    const reading = this.#draws.pick(this.#draws.chance(0.5) ? standing.slice(-3) : standing);
    const snapshot = await this.#write(RETRACT, this.#keyed({ instantiation: key, version: reading.version }));
    reading.isRetracted = true;
    await this.#expectNext(instantiation, snapshot, this.#latest);
  }

  async adopt() {
    if (!this.#subject.takesPlans) return false;
    const [key, instantiation] = this.#anyInstantiation();
    const keys = [...this.#latest.items.keys()];
    const items = [...new Set([1, 2, 3].map(() => this.#draws.pick(keys)))].sort();
    const snapshot = await this.#write(ADOPT, this.#keyed({ instantiation: key, items }));
    expect(snapshot.plan.items.map((item) => item.key).sort()).toEqual(items);
    await this.#expectNext(instantiation, snapshot, this.#latest);
  }

  async revise({ revision, input } = this.#draws.revision(this.#latest)) {
    expect(await this.#write(REVISE, this.#keyed(input))).toEqual({ number: revision.number });
    this.#revisions.push(revision);
  }

  /** A reveal and a revision at once. The reveal may land on either side of it. */
  async race() {
    const next = this.#draws.revision(this.#latest);
    const drawn = this.#drawReveal(next.revision);
    const [snapshot] = await Promise.all([this.#write(REVEAL, drawn.input), this.revise(next)]);
    await this.#record(drawn, snapshot, snapshot.revision.number === next.revision.number ? -1 : -2);
  }

  async asOf() {
    const [key, instantiation] = this.#anyInstantiation();
    const time = this.#draws.pastTime();
    const { asOf } = await this.#read(key, `asOf(time: "${new Date(time).toISOString()}") { ${STATE} }`);
    const revision = this.#revisions[instantiation.snapshots.at(-1).revision.number - 1];
    const { pending, values, weights } = stateOf(this.#subject, revision, instantiation, time);
    expect(comparable(asOf)).toEqual(comparable({ pending, values }));
    await this.#expectSolution(asOf, revision, weights);
  }

  async reread() {
    const [key, { snapshots }] = this.#anyInstantiation();
    const snapshot = this.#draws.pick(snapshots);
    const { at } = await this.#read(key, `at(version: ${snapshot.version}) { ${SNAPSHOT} verify { ok reason } }`);
    expect(at).toEqual({ ...snapshot, verify: snapshot.solution && { ok: true, reason: null } });
  }

  /** Had any of these changed something, a later version or value would differ from the model's. */
  async refused() {
    const [key, { snapshots }] = this.#anyInstantiation();
    const good = { ...this.#drawReveal().input, instantiation: key };
    const bad = this.#keyed({ instantiation: key, values: [{ key: "nothing", available: false }] });
    const [query, input, code] = this.#draws.pick([
      [REVEAL, { ...good, expectedVersion: snapshots.length - 1 }, "VERSION_CONFLICT"],
      [REVEAL, { ...good, expectedRevision: this.#latest.number + 1 }, "VERSION_CONFLICT"],
      [REVEAL_MANY, [good, bad], "BAD_USER_INPUT"],
      [RETRACT, this.#keyed({ instantiation: key, version: snapshots.length + 1 }), "BAD_USER_INPUT"],
      [REVISE, this.#keyed({ removeUnknowns: ["nothing"] }), "BAD_USER_INPUT"],
    ]);
    await expect(this.#call(query, { input })).rejects.toMatchObject({ code });
  }

  async repeat() {
    const { query, input, answer } = this.#draws.pick(this.#writes);
    expect((await this.#call(query, { input })).answer).toEqual(answer);
  }

  async expectWholeHistory(client) {
    for (const [key, { snapshots }] of this.#instantiations) {
      const read = [];
      for (let page = { hasNextPage: true, endCursor: null }; page.hasNextPage; ) {
        const select = `snapshots(first: 50, after: ${JSON.stringify(page.endCursor)})
          { pageInfo { hasNextPage endCursor } nodes { ${SNAPSHOT} } }`;
        const { answer } = await client.call(reading(select), { instance: this.#instance, key });
        read.push(...answer.instantiation.snapshots.nodes);
        page = answer.instantiation.snapshots.pageInfo;
      }
      expect(read).toEqual(snapshots);
    }
  }

  get #latest() {
    return this.#revisions.at(-1);
  }

  #anyInstantiation() {
    return this.#draws.pick([...this.#instantiations]);
  }

  #keyed(input) {
    return { instance: this.#instance, idempotencyKey: String(++this.#keys), ...input };
  }

  /** Most go to one long feed, and some to an instantiation that is as young as the revision. */
  #drawReveal(rival?) {
    const { reading, input } = this.#draws.reveal(this.#latest, rival);
    const instantiation = this.#draws.chance(0.75) ? "feed" : `day ${this.#latest.number >> 1}`;
    return { reading, input: this.#keyed({ instantiation, ...input }) };
  }

  async #write(query, input) {
    const { answer } = await this.#call(query, { input }).catch((error) => {
      throw Object.assign(error, { message: `${error.message}, for ${JSON.stringify(input)}` });
    });
    this.#writes.push({ query, input, answer });
    return answer;
  }

  async #read(key, select) {
    return (await this.#call(reading(select), { instance: this.#instance, key })).answer.instantiation;
  }

  async #record({ reading, input: { instantiation: key } }, snapshot, place = -1) {
    const revision = this.#revisions.at(place);
    const instantiation = this.#instantiations.get(key) ?? { createdOn: revision.number, readings: [], snapshots: [] };
    this.#instantiations.set(key, instantiation);
    instantiation.readings.push({ ...reading, version: instantiation.snapshots.length + 1 });
    await this.#expectNext(instantiation, snapshot, revision);
  }

  async #expectNext(instantiation, snapshot, revision) {
    const version = instantiation.snapshots.push(snapshot);
    const state = stateOf(this.#subject, revision, instantiation);
    expect(snapshot).toMatchObject({ version, revision: { number: revision.number } });
    expect(comparable(snapshot), `${this.#instance} at version ${version}`).toEqual(comparable(state));
    await this.#expectSolution(snapshot, revision, state.weights);
  }

  async #expectSolution({ pending, solution }, revision, weights) {
    if (pending.length > 0) return expect(solution).toBeNull();
    const { objective, ...rest } = await referenceSolution(this.#subject, revision, weights);
    const near = objective === null ? null : expect.closeTo(objective, 6);
    expect(solution, `${this.#instance} on revision ${revision.number}`).toEqual({ ...rest, objective: near });
  }
}
