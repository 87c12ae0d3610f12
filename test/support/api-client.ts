import { expect } from "vitest";

/** From the depot to the harbour: 25 by the ring road, or 4 and the bridge, or 7 and the ferry. */
export const TOWN = {
  problem: {
    shortestPath: {
      source: "depot",
      target: "harbour",
      graph: {
        edges: [
          { key: "ring", from: "depot", to: "harbour", weight: 25 },
          { key: "high-street", from: "depot", to: "market", weight: 4 },
          { key: "bridge", from: "market", to: "harbour", weight: 6 },
          { key: "mill-lane", from: "depot", to: "mill", weight: 7 },
          { key: "ferry", from: "mill", to: "harbour", weight: 8 },
        ],
      },
    },
  },
  unknowns: [
    { edge: "bridge", min: 6 },
    { edge: "ferry", min: 5, max: 20 },
  ],
};

/** `{ bridge: 9, ferry: false, toll: null }` as ValueInputs: a weight, availability, and a value taken back. */
export function valueInputs(values) {
  return Object.entries(values).map(([key, value]) =>
    value === null ? { key, pending: true } : { key, [typeof value === "boolean" ? "available" : "value"]: value },
  );
}

let instances = 0;

/** Talks to a real server over HTTP. */
export class ApiClient {
  url;
  headers;

  constructor(url = "", headers = {}) {
    this.url = url;
    this.headers = headers;
  }

  post(query, variables = {}, init = {}) {
    const headers = { "content-type": "application/json", ...this.headers, ...init.headers };
    return fetch(this.url, { method: "POST", body: JSON.stringify({ query, variables }), ...init, headers });
  }

  /** The data. An error is thrown, with its extensions as its fields. */
  async call(query, variables = {}) {
    return dataOf(await (await this.post(query, variables)).json());
  }

  /** Gives the key of a new instance, once its kernel has settled. */
  async register(input = TOWN) {
    const key = input.key ?? `instance-${++instances}`;
    const { registerInstance } = await this.call(
      "mutation($input: RegisterInstanceInput!) { registerInstance(input: $input) { kernel(waitSeconds: 60) { status } } }",
      { input: { ...input, key } },
    );
    expect(registerInstance.kernel.status).not.toBe("BUILDING");
    return key;
  }

  async reveal(instance, values, { select = "version solution { objective }", ...options } = {}) {
    const input = {
      instance,
      instantiation: "today",
      values: Array.isArray(values) ? values : valueInputs(values),
      ...options,
    };
    return (await this.call(`mutation($input: RevealInput!) { reveal(input: $input) { ${select} } }`, { input }))
      .reveal;
  }

  /** Calls a mutation whose one argument is `input`. */
  async mutate(field, type, input, select) {
    return (await this.call(`mutation($input: ${type}!) { ${field}(input: $input) { ${select} } }`, { input }))[field];
  }

  revise(instance, { select = "number", ...edits }) {
    return this.mutate("reviseInstance", "ReviseInstanceInput", { instance, ...edits }, select);
  }

  retract(instance, version, { select = "version solution { objective }", ...options } = {}) {
    return this.mutate(
      "retractReveal",
      "RetractRevealInput",
      { instance, instantiation: "today", version, ...options },
      select,
    );
  }

  adopt(instance, { select = "version", ...options } = {}) {
    return this.mutate("adoptPlan", "AdoptPlanInput", { instance, instantiation: "today", ...options }, select);
  }

  async instance(key, select) {
    return (await this.call(`query($key: ID!) { instance(key: $key) { ${select} } }`, { key })).instance;
  }

  async events(instance, select = "type") {
    const query = `query($instance: ID) { events(instance: $instance, first: 1000) { nodes { ${select} } } }`;
    return (await this.call(query, { instance })).events.nodes;
  }

  /** Over server-sent events. It has started once this resolves. `take(n)` gives the next messages' one field. */
  async subscribe(query, variables = {}) {
    const ending = new AbortController();
    const response = await this.post(query, variables, {
      headers: { accept: "text/event-stream" },
      signal: ending.signal,
    });
    const messages = messagesOf(response);
    return {
      close: () => ending.abort(),
      async take(count) {
        const taken = [];
        while (taken.length < count) {
          const { value, done } = await messages.next();
          if (done) throw new Error("The subscription has ended");
          taken.push(Object.values(dataOf(value))[0]);
        }
        return taken;
      },
    };
  }
}

function dataOf({ data, errors }) {
  if (errors) throw Object.assign(new Error(errors[0].message), errors[0].extensions);
  return data;
}

async function* messagesOf(response) {
  let unfinished = "";
  for await (const text of response.body.pipeThrough(new TextDecoderStream())) {
    const lines = (unfinished + text).split("\n");
    unfinished = lines.pop();
    for (const line of lines) if (line.startsWith("data: ")) yield JSON.parse(line.slice(6));
  }
}
