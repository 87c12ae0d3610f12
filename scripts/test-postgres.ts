// Runs the storage and API tests on DATABASE_URL, or else on a temporary PostgreSQL. Arguments go to Vitest.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { startPostgres } from "../test/support/postgres-server.js";

const server = process.env.DATABASE_URL ? undefined : await startPostgres();
try {
  const vitest = spawn(process.execPath, ["node_modules/vitest/vitest.mjs", "run", ...process.argv.slice(2)], {
    stdio: "inherit",
    env: { ...process.env, FORESOLVE_TEST_POSTGRES: server?.url ?? process.env.DATABASE_URL },
  });
  // Outliving Vitest lets an interrupted run clean up too.
  for (const signal of ["SIGINT", "SIGTERM"] as const) process.on(signal, () => vitest.kill(signal));
  const [status] = await once(vitest, "exit");
  process.exitCode = status ?? 1;
} finally {
  await server?.stop();
}
