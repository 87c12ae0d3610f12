import { defineConfig } from "vitest/config";

export default defineConfig({
  // Without the alias, Vite takes graphql's ES build and Yoga its CommonJS one, and their classes differ.
  resolve: { alias: [{ find: /^graphql$/, replacement: "graphql/index.js" }] },
  test: {
    include: ["test/**/*.test.ts"],
    setupFiles: ["test/support/seed.ts"],
    maxWorkers: 2,
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
});
