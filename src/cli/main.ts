#!/usr/bin/env node
import { Command } from "commander";

const program = new Command("foresolve").description(
  "Register a large problem once; solve each reveal on a small kernel.",
);

program
  .command("serve")
  .description("serve the API, as set up by the environment")
  .action(async () => (await import("./serve.js")).serve());

try {
  await program.parseAsync();
} catch (error) {
  console.error(`foresolve: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 1;
}
