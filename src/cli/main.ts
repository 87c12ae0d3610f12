#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { Command } from "commander";
import { addDemo, addLocalCommands, addReadingCommands } from "./commands.js";
import { examples } from "./help.js";
import { addLogCommands } from "./log/log-commands.js";
import { printRefusal } from "./output/file-notes.js";
import { warn } from "./output/print.js";
import { addPlanningCommands } from "./planning-commands.js";
import { addWritingCommands } from "./writing-commands.js";

const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));

// In any other mode, graphql-js checks each of its type tests for a second copy of itself.
process.env.NODE_ENV ??= "production";

let flags: Record<string, unknown> = {};

const program = new Command("foresolve")
  .description("Register a large problem once; solve each reveal on a small kernel.")
  .version(version)
  .configureOutput({ outputError: (text) => warn(text.replace(/^error: /, "")) })
  .hook("preAction", (_, command) => {
    flags = command.opts();
  })
  .addHelpText(
    "after",
    examples(
      "demo",
      "solve --problem shortest-path --graph roads.csv --source depot --target harbour",
      "reveal town monday --set bridge=9 --set ferry=unavailable",
      "solve --help",
    ),
  );

program
  .command("serve")
  .description("serve the API, as set up by the environment")
  .addHelpText("after", "\nExample:\n  PORT=8080 FORESOLVE_DATA_DIR=data foresolve serve")
  .action(async () => (await import("./serve.js")).serve());

addDemo(program);
addLocalCommands(program);
addWritingCommands(program);
addReadingCommands(program);
addPlanningCommands(program);

program
  .command("token")
  .description("print an access token, signed with FORESOLVE_JWT_SECRET")
  .requiredOption("--sub <actor>", "whom the log will name")
  .option("--workspace <key>", "the one workspace that it opens", "default")
  .option("--scope <scopes...>", "any of read, reveal and admin", ["read"])
  .option("--expires <duration>", "how long it lasts, such as 90s, 15m, 12h or 30d", "1h")
  .action(async (options) => (await import("./token.js")).printToken(options));

addLogCommands(program);

// A reader such as `head` may leave early, and that is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") warn(`cannot write the output: ${error.message}`);
  process.exit(error.code === "EPIPE" ? 0 : 1);
});

try {
  await program.parseAsync();
} catch (error) {
  printRefusal(error instanceof Error ? error.message : String(error), flags);
  process.exitCode = 1;
}
