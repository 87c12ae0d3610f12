// Runs an outside check against a server on each database:
//   npm run conformance -- path/to/check.py [its arguments]
import { spawn } from "node:child_process";
import { once } from "node:events";
import { newDatabase } from "../test/support/database.js";
import { startPostgres } from "../test/support/postgres-server.js";
import { spawnServer } from "../test/support/server-process.js";

const [check, ...checkArguments] = process.argv.slice(2);
if (!check) throw new Error("Name the check to run: npm run conformance -- path/to/check.py [groups]");

async function checkOn(name: string, env: Record<string, string>): Promise<void> {
  console.log(`On ${name}:`);
  const server = await spawnServer({ ...env, FORESOLVE_LOG_LEVEL: "warn" });
  try {
    const [status] = await once(spawn("python3", [check, server.url, ...checkArguments], { stdio: "inherit" }), "exit");
    if (status !== 0) process.exitCode = 1;
  } finally {
    await server.stop();
    process.stderr.write(server.log());
  }
}

const embedded = await newDatabase();
await checkOn("the embedded database", embedded.env).finally(() => embedded.drop());
const postgres = await startPostgres();
await checkOn("PostgreSQL", { DATABASE_URL: postgres.url }).finally(() => postgres.stop());
