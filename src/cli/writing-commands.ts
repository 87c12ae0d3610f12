import { type Command, Option } from "commander";
import { SERVER_ONLY } from "./flags/field-flags.js";
import {
  addDecimalOptions,
  addValueOptions,
  addWriteOptions,
  GEOJSON_OPTION,
  instant,
  wholeNumber,
} from "./flags/options.js";
import { addProblemOptions, problemsHelp } from "./flags/problem-input.js";
import { examples, TOWN } from "./help.js";

const EXPECTED_REVISION = new Option(
  "--expected-revision <number>",
  "refuse unless this is the latest revision",
).argParser(wholeNumber);

/** The commands that record something on a server. Each loads its code only when it runs. */
export function addWritingCommands(program: Command): void {
  for (const add of [addRegister, addRevise, addReveal, addRetract]) add(program);
}

function addRegister(program: Command): void {
  const register = program.command("register <key>").description("register an instance with a server");
  addProblemOptions(register);
  addRevisionOptions(register);
  register
    .option("--json", "print the instance as JSON")
    .addHelpText("after", examples(`register town ${TOWN} --unknowns unknowns.csv --groups groups.csv`))
    .action(async (key, flags) => (await import("./remote/register.js")).register(key, flags));
}

function addRevise(program: Command): void {
  const revise = program.command("revise <key>").description("change an instance, and print what changed");
  revise
    .optionsGroup("Changes:")
    .option("--remove-edges <keys...>", "remove these edges")
    .option("--set-edges <file>", "add or replace the edges of a table of key,from,to,weight")
    .option("--remove-groups <keys...>", "remove these groups")
    .option("--remove-unknowns <keys...>", "make these certain again")
    .addOption(EXPECTED_REVISION)
    .option("--dry-run", "print what would change, and record nothing");
  addProblemOptions(revise, false);
  addRevisionOptions(revise);
  revise
    .option("--json", "print the revision and all that changed as JSON")
    .addHelpText("after", examples(`revise town ${TOWN} --dry-run`, "revise town --set-edges works.csv"))
    .action(async (key, flags) => (await import("./remote/revise.js")).revise(key, flags));
}

function addRevisionOptions(command: Command): void {
  command
    .optionsGroup("Problem:")
    .option("--groups <file>", "a table of groups, such as group,edge")
    .addOption(SERVER_ONLY.sameAs)
    .addOption(SERVER_ONLY.coordinates);
  addWriteOptions(command);
  command.optionsGroup("Output:").option("--no-wait", "do not wait for the kernel").addHelpText("after", problemsHelp);
}

function addReveal(program: Command): void {
  const reveal = program.command("reveal <key> [instantiation]").description("record values, and print the solution");
  const readings = new Option("--readings <file>", "many reveals, as a table such as observed_at,key,value");
  const ofOneReveal = [
    "set",
    "road",
    "values",
    "skipCertain",
    "observedAt",
    "expectedVersion",
    "from",
    "to",
    "csv",
    "xlsx",
  ];
  addValueOptions(reveal);
  reveal
    .option("--json", "print the snapshot with its whole solution as JSON")
    .addOption(GEOJSON_OPTION)
    .optionsGroup("Values:")
    .addOption(readings.conflicts(ofOneReveal))
    .option("--use-defaults", "give what is still pending its listed weight")
    .addOption(new Option("--adopt", "adopt the solution as the plan").conflicts("readings"))
    .option("--allow-surprises", "take values for any item, and values that break a promise")
    .option("--observed-at <time>", "when the values held, such as 2030-01-31T08:00:00Z; by default now", instant);
  addDecimalOptions(reveal);
  addWriteOptions(reveal);
  reveal
    .option("--expected-version <version>", "refuse unless the instantiation is at this version", wholeNumber)
    .addOption(EXPECTED_REVISION)
    .addHelpText(
      "after",
      examples(
        "reveal town monday --set bridge=9 --set ferry=unavailable",
        "reveal town tuesday --values monday.csv --use-defaults --json",
        "reveal town sensors --readings readings.csv",
      ),
    )
    .action(async (key, instantiation, flags) =>
      flags.readings === undefined
        ? (await import("./remote/reveal.js")).reveal(key, instantiation, flags)
        : (await import("./remote/reveal-readings.js")).revealReadings(key, instantiation, flags.readings, flags),
    );
}

function addRetract(program: Command): void {
  const retract = program
    .command("retract <key> <instantiation>")
    .argument("<version>", "that of the reveal", wholeNumber)
    .description("go on as if a reveal had never been made, and print the solution")
    .option("--json", "print the snapshot with its whole solution as JSON");
  addWriteOptions(retract);
  retract
    .addHelpText("after", examples('retract town monday 2 --note "a faulty sensor"'))
    .action(async (key, instantiation, version, flags) =>
      (await import("./remote/retract.js")).retract(key, instantiation, version, flags),
    );
}
