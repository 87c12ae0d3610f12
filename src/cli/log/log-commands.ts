import type { Command } from "commander";

type Actions = typeof import("./log-actions.js");

/** Loaded on use, so that no other command waits for the database's code. */
const actions = (): Promise<Actions> => import("./log-actions.js");

export function addLogCommands(program: Command): void {
  const log = program
    .command("log")
    .description("move, audit or mend the database that DATABASE_URL or FORESOLVE_DATA_DIR names");
  const command = (name: string, description: string): Command =>
    log.command(name).description(description).option("--json", "print the result as JSON");

  command("export <file>", "write the whole database to a new file").action(async (file, options) =>
    (await actions()).exportTo(file, options),
  );
  command("import <file>", "fill an empty database from an export, whole or not at all").action(async (file, options) =>
    (await actions()).importFrom(file, options),
  );
  command("verify", "check the log, solve every snapshot again, and print a cursor and a digest to keep")
    .option("--until <cursor>", "stop at this cursor rather than at the log's head")
    .option("--cursor <cursor>", "the cursor that an earlier run printed")
    .option("--digest <digest>", "the digest that it printed: fails if that history was altered since")
    .action(async (options) => (await actions()).verify(options));
  command("rebuild", "make the projections, checkpoints and kernels again from the events").action(async (options) =>
    (await actions()).rebuild(options),
  );
}
