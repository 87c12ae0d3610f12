export const PROBLEMS_HELP = `
Problems:
  shortest-path           --graph, with --source and --target for a route; with
                          --places or neither, a table of routes
  spanning-tree           --graph [--goal]
  matroid-basis           --elements, and --matrix, --transversal or --quotas
  bipartite-matching      --graph
  vertex-cut              --graph --source --target
  max-flow                --graph --source --target
  connected-vertex-cover  --graph --max-size
  linear-program          --program`;

export function examples(...commands: string[]): string {
  return `\nExamples:\n${commands.map((command) => `  foresolve ${command}`).join("\n")}`;
}
