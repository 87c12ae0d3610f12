import { type Command, Option } from "commander";
import { addAlertOptions } from "./flags/alert-flags.js";
import {
  addServerOptions,
  addSolutionOptions,
  addValueOptions,
  GEOJSON_OPTION,
  instant,
  wholeNumber,
} from "./flags/options.js";
import { addProblemOptions, problemsHelp } from "./flags/problem-input.js";
import { examples, TOWN } from "./help.js";

/** Each command loads its code only when it runs. */

export function addDemo(program: Command): void {
  program
    .command("demo")
    .description("take a tour of a generated city, in a temporary database")
    .option("--blocks <count>", "how many crossings the city has each way", wholeNumber, 120)
    .addHelpText("after", examples("demo", "demo --blocks 200"))
    .action(async (flags) => (await import("./demo.js")).demo(flags));
}

export function addLocalCommands(program: Command): void {
  const solve = program.command("solve").description("solve a problem from files, with no server");
  addProblemOptions(solve);
  addValueOptions(solve);
  solve
    .option("--json", "print the whole solution as JSON, and nothing else")
    .addOption(GEOJSON_OPTION)
    .option("--kernel", "reduce first, and solve on the kernel")
    .addHelpText("after", problemsHelp)
    .addHelpText(
      "after",
      examples(
        `solve ${TOWN}`,
        `solve ${TOWN} --unknowns unknowns.csv --values monday.csv --json`,
        "solve --problem shortest-path --graph monaco.osm.pbf --source geo:43.7384,7.4246 --target geo:43.7311,7.4197 --geojson",
        "solve --problem matroid-basis --elements staff.csv --quotas quotas.csv --goal maximize",
      ),
    )
    .action(async (flags) => (await import("./local/solve.js")).solve(flags));

  const reduce = program.command("reduce").description("write the reduced instance and its offset, for another solver");
  addProblemOptions(reduce);
  reduce
    .optionsGroup("Output:")
    .option("--out <file>", "write the JSON here, and not to standard output")
    .option("--json", "print it on one line, with no summary")
    .option("--seed <number>", "for a reduction that uses chance", wholeNumber)
    .addHelpText("after", problemsHelp)
    .addHelpText("after", examples(`reduce ${TOWN} --unknowns unknowns.csv --out reduced.json`))
    .action(async (flags) => (await import("./local/reduce.js")).reduce(flags));
}

export function addReadingCommands(program: Command): void {
  const reading = (name: string, description: string): Command => {
    const command = program.command(`${name} <key>`).description(description);
    addServerOptions(command);
    return command.optionsGroup("Output:").option("--instantiation <key>", "only this instantiation");
  };

  const show = program.command("show <key> <instantiation>").description("print an instantiation's solution");
  addServerOptions(show);
  addSolutionOptions(show);
  show
    .option("--json", "print the snapshot with its whole solution as JSON")
    .addOption(GEOJSON_OPTION)
    .option("--at <version>", "an earlier version, and not the latest", wholeNumber)
    .option("--sensitivity [keys...]", "print instead what these unknowns, or all, would change at their extremes")
    .addHelpText("after", examples("show town monday --xlsx monday.xlsx", "show town monday --sensitivity --csv"))
    .action(async (key, instantiation, flags) => (await import("./remote/show.js")).show(key, instantiation, flags));

  const watch = reading("watch", "print each solution as it is recorded, resuming after a lost connection")
    .option("--after <cursor>", "start after this cursor, and not from now")
    .option("--count <count>", "stop after this many", wholeNumber)
    .option("--items", "list each solution's items too")
    .option("--json", "print each snapshot as a line of JSON")
    .addHelpText(
      "after",
      examples(
        "watch town",
        "watch town --instantiation monday --items --json",
        "watch town --crosses objective-above=15",
      ),
    )
    .action(async (key, flags) => (await import("./remote/watch.js")).watch(key, flags));
  addAlertOptions(watch);

  reading("history", "print an instance's log, oldest first")
    .option("--item <key>", "only the reveals that name this unknown, group or item")
    .option("--since <time>", "from this day (in UTC) or time on: 2030-01-31 or 2030-01-31T08:00:00Z", instant)
    .option("--until <time>", "up to, but not including, this day or time", instant)
    .addOption(new Option("--csv", "export it for a spreadsheet").conflicts("json"))
    .option("--json", "print the events as a JSON list")
    .addHelpText("after", examples("history town", "history town --csv > audit.csv"))
    .action(async (key, flags) => (await import("./remote/history.js")).history(key, flags));

  const digest = program
    .command("digest <key>")
    .description("print a cursor and a hash of an instance's history up to it");
  addServerOptions(digest);
  digest
    .optionsGroup("Checking:")
    .option("--cursor <cursor>", "the cursor that an earlier run printed")
    .option("--digest <digest>", "the digest that it printed: fails if that history was altered since")
    .optionsGroup("Output:")
    .option("--json", "print both as JSON")
    .addHelpText("after", examples("digest town"))
    .action(async (key, flags) => (await import("./remote/digest.js")).digest(key, flags));
}
