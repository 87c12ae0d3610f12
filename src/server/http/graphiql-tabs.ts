/** The tour that GraphiQL opens with. Run in order, the tabs work on an empty database, and again after that. */
export const GRAPHIQL_TABS: { query: string }[] = [
  {
    query: `# 1. Register a small town once. Three ways lead from the depot to the harbour,
# and two of the roads are unknown. Press the play button, then go to the next tab.
mutation Register {
  registerInstance(
    input: {
      key: "town"
      idempotencyKey: "tour"
      problem: {
        shortestPath: {
          source: "depot"
          target: "harbour"
          graph: {
            edges: [
              { key: "ring", from: "depot", to: "harbour", weight: 25 }
              { key: "high-street", from: "depot", to: "market", weight: 4 }
              { key: "bridge", from: "market", to: "harbour", weight: 6 }
              { key: "mill-lane", from: "depot", to: "mill", weight: 7 }
              { key: "ferry", from: "mill", to: "harbour", weight: 8 }
            ]
          }
        }
      }
      unknowns: [{ edge: "bridge", min: 6 }, { edge: "ferry", min: 5, max: 20 }]
    }
  ) {
    key
    kernel(waitSeconds: 10) { status size { vertices items } }
  }
}
`,
  },
  {
    query: `# 2. Reveal what Monday brings: the bridge is shut. Change the values and run it again.
mutation Reveal {
  reveal(
    input: {
      instance: "town"
      instantiation: "monday"
      values: [{ key: "bridge", available: false }, { key: "ferry", value: 9 }]
      note: "The bridge is being repaired"
    }
  ) {
    version
    solution { status objective method ... on Route { vertices } }
  }
}
`,
  },
  {
    query: `# 3. Subscribe. Leave this running, open the page in a second window,
# and reveal there: each solved snapshot arrives here.
subscription Subscribe {
  instantiationSolved(instance: "town") {
    instantiation { key }
    version
    cursor
    solution { objective ... on Route { vertices } }
  }
}
`,
  },
  {
    query: `# 4. Read the history: every snapshot, checked against a full solve, and the log itself.
query History {
  instance(key: "town") {
    instantiation(key: "monday") {
      snapshots(last: 10) {
        nodes { version recordedAt values { key value available } solution { objective } verify { ok } }
      }
    }
  }
  events(instance: "town", last: 20) {
    nodes { type recordedAt actor { key } note }
  }
}
`,
  },
];
