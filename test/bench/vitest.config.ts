import { defineConfig } from "vitest/config";

// Even at its smallest, the benchmark starts too many servers for `npm test`.
export default defineConfig({ test: { include: ["test/bench/*.run.ts"], testTimeout: 600_000 } });
