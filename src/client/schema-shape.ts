// Written by `npm run schema`.

export const POSSIBLE_TYPES: Record<string, string[]> = {
  "Event": [
    "InstanceArchived",
    "InstanceRegistered",
    "InstanceRevised",
    "InstantiationSolved",
    "KernelBuilt",
    "KernelFailed",
    "KernelRebuildRequested",
    "PlanAdopted",
    "RevealRetracted",
    "ValuesRevealed"
  ],
  "Node": [
    "Instance",
    "InstanceArchived",
    "InstanceRegistered",
    "InstanceRevised",
    "Instantiation",
    "InstantiationSolved",
    "Kernel",
    "KernelBuilt",
    "KernelFailed",
    "KernelRebuildRequested",
    "PlanAdopted",
    "RevealRetracted",
    "Revision",
    "Snapshot",
    "ValuesRevealed"
  ],
  "Solution": [
    "Assignment",
    "Basis",
    "Flow",
    "LinearSolution",
    "Matching",
    "Pairing",
    "Route",
    "RouteTable",
    "SpanningForest",
    "Transport",
    "VertexCover",
    "VertexCut"
  ]
};

export const EMBEDDED_TYPES: string[] = [
  "Actor",
  "Assignment",
  "Basis",
  "Changes",
  "Contingency",
  "DroppedValue",
  "Edge",
  "EdgeFlow",
  "Element",
  "Estimate",
  "EventConnection",
  "EventEdge",
  "FilePreview",
  "FileReading",
  "Flow",
  "Group",
  "GroupNews",
  "GroupValue",
  "Hindsight",
  "InstanceConnection",
  "InstanceEdge",
  "InstanceFile",
  "InstantiationConnection",
  "InstantiationEdge",
  "Item",
  "KernelFile",
  "LinearSolution",
  "Matching",
  "Nearest",
  "PageInfo",
  "Pairing",
  "Plan",
  "PreviewRow",
  "Recommendation",
  "ReducedInstance",
  "RevisionDifference",
  "Route",
  "RouteTable",
  "Sensitivity",
  "Shortfall",
  "Simulation",
  "Size",
  "SnapshotConnection",
  "SnapshotEdge",
  "SpanningForest",
  "Surprise",
  "SurpriseCount",
  "Transport",
  "Unknown",
  "Value",
  "ValueChange",
  "Variable",
  "Verification",
  "VertexCover",
  "VertexCut",
  "Viewer",
  "Warning"
];

export const EMBEDDED_LISTS: Record<string, string[]> = {
  "Assignment": [
    "edges",
    "spare"
  ],
  "Basis": [
    "elements"
  ],
  "Changes": [
    "added",
    "removed",
    "values"
  ],
  "EventConnection": [
    "edges"
  ],
  "FilePreview": [
    "readings",
    "rows",
    "warnings"
  ],
  "Flow": [
    "cut",
    "flows"
  ],
  "Hindsight": [
    "surprises",
    "values"
  ],
  "Instance": [
    "evaluate",
    "frequentSurprises",
    "groups",
    "readings",
    "road",
    "unknowns",
    "warnings"
  ],
  "InstanceConnection": [
    "edges"
  ],
  "InstantiationConnection": [
    "edges"
  ],
  "LinearSolution": [
    "variables"
  ],
  "Matching": [
    "cover",
    "edges"
  ],
  "Nearest": [
    "edges"
  ],
  "Pairing": [
    "edges"
  ],
  "Plan": [
    "added",
    "items",
    "removed"
  ],
  "Recommendation": [
    "askNext"
  ],
  "Revision": [
    "groups",
    "readings",
    "road",
    "unknowns",
    "warnings"
  ],
  "RevisionDifference": [
    "added",
    "droppedValues",
    "removed",
    "reweighed",
    "warnings"
  ],
  "Route": [
    "edges"
  ],
  "Snapshot": [
    "contingencies",
    "evaluate",
    "groups",
    "readings",
    "sensitivity",
    "surprises",
    "values",
    "warnings"
  ],
  "SnapshotConnection": [
    "edges"
  ],
  "SpanningForest": [
    "edges"
  ],
  "Transport": [
    "flows",
    "shortfalls"
  ],
  "ValuesRevealed": [
    "groups",
    "surprises",
    "values"
  ]
};
