import config from "../../vitest.config.js";

// Opening every release's databases takes too long for `npm test`, which checks only their schemas and migrations.
export default {
  ...config,
  test: { ...config.test, include: ["test/releases/*.{test,releases}.ts"], testTimeout: 300_000 },
};
