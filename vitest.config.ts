import { defineConfig } from "vitest/config";

// A developer's own database must reach neither the tests nor the servers that they start.
delete process.env.DATABASE_URL;
const onPostgres = process.env.FORESOLVE_TEST_POSTGRES !== undefined;

export default defineConfig({
  // Without the alias, Vite takes graphql's ES build and Yoga its CommonJS one, and their classes differ.
  resolve: { alias: [{ find: /^graphql$/, replacement: "graphql/index.js" }] },
  test: {
    include: [onPostgres ? "test/{releases,store,api}/**/*.{test,releases}.ts" : "test/**/*.test.ts"],
    // The guides start many commands, and are run on PostgreSQL alone.
    exclude: ["test/browser/**", ...(onPostgres ? [] : ["test/api/guides.test.ts"])],
    setupFiles: ["test/support/seed.ts"],
    maxWorkers: 2,
    // Loading the source once for each worker, not each file, saves a third of the time. Tests undo what they stub.
    isolate: false,
    restoreMocks: true,
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
});
