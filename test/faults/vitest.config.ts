import { defineConfig } from "vitest/config";

// Each file runs several servers, so the files take turns. They need Linux, PostgreSQL, PgBouncer, bindfs and OpenSSL.
export default defineConfig({
  test: { include: ["test/faults/*.faults.ts"], fileParallelism: false, testTimeout: 300_000, hookTimeout: 120_000 },
});
