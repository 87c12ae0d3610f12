import { TOWN } from "../support/api-client.js";

export const GROUPS = [{ key: "market", edges: ["high-street"], unknowns: ["bridge"] }];

/** The contract's rules for the town, done the slow way: every question replays all reveals in the order of their times. */
export class TownModel {
  revision = 1;
  /** By key. An edge that comes back has another id. */
  edges = new Map(TOWN.problem.shortestPath.graph.edges.map((edge) => [edge.key, { ...edge, id: edge.key }]));
  /** By key, the revision since which each has been one. */
  unknowns = new Map(["bridge", "ferry", "high-street"].map((key) => [key, 1]));
  members = ["bridge", "high-street"];
  days = new Map();

  revise({ removeEdges = [], setEdges = [], removeUnknowns = [], setUnknowns = [] }) {
    this.revision++;
    for (const key of removeEdges) this.edges.delete(key);
    for (const edge of setEdges)
      this.edges.set(edge.key, { ...edge, id: this.edges.get(edge.key)?.id ?? `${edge.key} ${this.revision}` });
    for (const key of removeUnknowns) this.unknowns.delete(key);
    for (const { edge } of setUnknowns) this.unknowns.set(edge, this.revision);
  }

  /** Gives the day as it is once a further snapshot has been added. */
  append(key) {
    const day = this.days.get(key) ?? { first: this.revision, version: 0, reveals: new Map() };
    this.days.set(key, day);
    day.version++;
    return day;
  }

  reveal(key, minute, values, useDefaults) {
    const day = this.append(key);
    const said = values.map((value) => ({ ...value, id: this.edges.get(value.key)?.id }));
    day.reveals.set(day.version, { minute, said, useDefaults });
  }

  at(key, until = Infinity) {
    const day = this.days.get(key);
    const own = new Map();
    const group = { available: true, factor: 1 };
    const filled = new Set();
    const inOrder = [...day.reveals].sort(([v, a], [w, b]) => a.minute - b.minute || v - w);
    for (const [, { minute, said, useDefaults }] of inOrder) {
      if (minute > until) continue;
      for (const value of said.filter(({ id }) => id)) {
        own.set(value.id, value);
        filled.delete(value.id);
      }
      const news = said.find(({ id }) => !id);
      Object.assign(group, news);
      for (const [name, { id }] of this.edges) if (useDefaults || (news && this.members.includes(name))) filled.add(id);
    }
    const weights = new Map();
    for (const [name, { id, weight }] of this.edges) {
      const said = own.get(id);
      const isOpen =
        this.unknowns.has(name) && !filled.has(id) && (said ? said.pending : day.first >= this.unknowns.get(name));
      const value = said?.available === false ? Infinity : (said?.value ?? weight);
      const outcome = this.members.includes(name) ? (group.available ? value * group.factor : Infinity) : value;
      weights.set(name, isOpen ? Number.NaN : outcome);
    }
    const pending = [...this.unknowns.keys()].filter((name) => Number.isNaN(weights.get(name))).sort();
    const ways = [["ring"], ["high-street", "bridge"], ["mill-lane", "ferry"]];
    const best = Math.min(...ways.map((way) => way.reduce((sum, name) => sum + (weights.get(name) ?? Infinity), 0)));
    return { pending, solution: pending.length > 0 ? null : { objective: best < Infinity ? best : null } };
  }
}
