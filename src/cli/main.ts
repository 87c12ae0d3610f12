#!/usr/bin/env node
import { Command } from "commander";
import { addLogCommands } from "./log/log-commands.js";

const program = new Command("foresolve").description(
  "Register a large problem once; solve each reveal on a small kernel.",
);

program
  .command("serve")
  .description("serve the API, as set up by the environment")
  .action(async () => (await import("./serve.js")).serve());

program
  .command("token")
  .description("print an access token, signed with FORESOLVE_JWT_SECRET")
  .requiredOption("--sub <actor>", "whom the log will name")
  .option("--workspace <key>", "the one workspace that it opens", "default")
  .option("--scope <scopes...>", "any of read, reveal and admin", ["read"])
  .option("--expires <duration>", "how long it lasts, such as 90s, 15m, 12h or 30d", "1h")
  .action(async (options) => (await import("./token.js")).printToken(options));

addLogCommands(program);

try {
  await program.parseAsync();
} catch (error) {
  console.error(`foresolve: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 1;
}
