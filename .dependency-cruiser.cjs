// Each layer may import those below it, and never one above or beside it.
const LAYERS = [["cli"], ["server", "client"], ["graphql"], ["app"], ["store"], ["domain", "formats"], ["core"]];

const direction = LAYERS.flatMap((level, depth) =>
  level.map((layer) => ({
    name: `${layer}-imports-downwards`,
    severity: "error",
    from: { path: `^src/${layer}/` },
    to: { path: "^src/", pathNot: `^src/(${[layer, ...LAYERS.slice(depth + 1).flat()].join("|")})/` },
  })),
);

module.exports = {
  forbidden: [
    ...direction,
    {
      name: "client-knows-no-server",
      severity: "error",
      from: { path: "^src/client/" },
      to: { path: "^src/", pathNot: "^src/(client|core)/" },
    },
    {
      name: "console-knows-no-server",
      severity: "error",
      from: { path: "^src/console/" },
      to: { path: "^src/", pathNot: "^src/(console|client|core)/" },
    },
    {
      name: "pure-layers",
      severity: "error",
      from: { path: "^src/(core|domain|client|console)/", pathNot: "/vite\\.config\\.mjs$" },
      to: { dependencyTypes: ["core"] },
    },
    { name: "resolvable", severity: "error", from: {}, to: { couldNotResolve: true } },
    {
      name: "no-cycles",
      severity: "error",
      from: {},
      to: { circular: true },
    },
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "require", "node", "default"] },
  },
};
