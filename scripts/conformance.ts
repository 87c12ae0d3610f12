// Runs an outside check against a server on each database, both at once:
//   npm run conformance -- path/to/check.py [its arguments]
import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { newDatabase } from "../test/support/database.js";
import { startPostgres } from "../test/support/postgres-server.js";
import { spawnServer } from "../test/support/server-process.js";

const [check, ...checkArguments] = process.argv.slice(2);
if (!check) throw new Error("Name the check to run: npm run conformance -- path/to/check.py [groups]");

async function checkOn(name: string, env: Record<string, string>): Promise<void> {
  const server = await spawnServer({ ...env, FORESOLVE_LOG_LEVEL: "warn" });
  try {
    const run = spawn("python3", [check, server.url, ...checkArguments], { stdio: ["ignore", "pipe", "inherit"] });
    const [report, [status]] = await Promise.all([text(run.stdout), once(run, "exit")]);
    process.stdout.write(`On ${name}:\n${report}`);
    if (status !== 0) process.exitCode = 1;
  } finally {
    await server.stop();
    process.stderr.write(server.log());
  }
}

async function checkOnEmbedded(): Promise<void> {
  const embedded = await newDatabase();
  await checkOn("the embedded database", embedded.env).finally(() => embedded.drop());
}

async function checkOnPostgres(): Promise<void> {
  const postgres = await startPostgres();
  await checkOn("PostgreSQL", { DATABASE_URL: postgres.url }).finally(() => postgres.stop());
}

console.log("Checking. Each database's report follows once it is whole.");
for (const outcome of await Promise.allSettled([checkOnEmbedded(), checkOnPostgres()])) {
  if (outcome.status === "rejected") throw outcome.reason;
}
