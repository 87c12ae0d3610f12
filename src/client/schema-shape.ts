// Written by `npm run schema`.

export const POSSIBLE_TYPES: Record<string, string[]> = {
  "Event": [
    "InstanceArchived",
    "InstanceRegistered",
    "InstantiationSolved",
    "KernelBuilt",
    "KernelFailed",
    "KernelRebuildRequested",
    "ValuesRevealed"
  ],
  "Node": [
    "Instance",
    "InstanceArchived",
    "InstanceRegistered",
    "Instantiation",
    "InstantiationSolved",
    "Kernel",
    "KernelBuilt",
    "KernelFailed",
    "KernelRebuildRequested",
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
  "Edge",
  "EdgeFlow",
  "Element",
  "Estimate",
  "EventConnection",
  "EventEdge",
  "FilePreview",
  "FileReading",
  "Flow",
  "InstanceConnection",
  "InstanceEdge",
  "InstanceFile",
  "InstantiationConnection",
  "InstantiationEdge",
  "Item",
  "KernelFile",
  "LinearSolution",
  "Matching",
  "PageInfo",
  "Pairing",
  "PreviewRow",
  "Recommendation",
  "ReducedInstance",
  "Route",
  "RouteTable",
  "Sensitivity",
  "Shortfall",
  "Simulation",
  "Size",
  "SnapshotConnection",
  "SnapshotEdge",
  "SpanningForest",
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
  "Instance": [
    "evaluate",
    "unknowns"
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
  "Pairing": [
    "edges"
  ],
  "Recommendation": [
    "askNext"
  ],
  "Route": [
    "edges"
  ],
  "Snapshot": [
    "evaluate",
    "sensitivity",
    "values"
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
    "values"
  ]
};
