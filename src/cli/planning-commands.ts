import { type Command, Option } from "commander";
import { addServerOptions, addWriteOptions, decimal, wholeNumber } from "./flags/options.js";
import { examples } from "./help.js";

/** The commands about what was decided, and what could go wrong. Each loads its code only when it runs. */
export function addPlanningCommands(program: Command): void {
  const plan = onSnapshot(program, "plan", "print how an instantiation's plan fares, or adopt one")
    .optionsGroup("Plan:")
    .option("--adopt", "first adopt the solution as the plan; with --at, that version's")
    .addOption(new Option("--adopt-items <keys...>", "first adopt these edges or elements").conflicts(["adopt", "at"]))
    .option("--expected-version <version>", "adopt only if the instantiation is at this version", wholeNumber)
    .addHelpText("after", examples("plan ward monday --adopt", "plan ward monday --xlsx monday.xlsx"))
    .action(async (key, instantiation, flags) => (await import("./remote/plan.js")).plan(key, instantiation, flags));
  addWriteOptions(plan);

  const replan = onSnapshot(program, "replan", "print a roster that keeps close to the plan")
    .optionsGroup("Plan:")
    .option("--move-penalty <weight>", "the price of each pair of the plan that is given up", decimal)
    .option("--pin <keys...>", "edges that it must have")
    .addOption(new Option("--adopt", "adopt it as the new plan, unless a later version has come"))
    .addHelpText("after", examples("replan ward monday --move-penalty 2 --pin eve-late --csv"))
    .action(async (key, instantiation, flags) =>
      (await import("./remote/replan.js")).replan(key, instantiation, flags),
    );
  addWriteOptions(replan);

  const contingencies = onSnapshot(program, "contingencies", "print the worst failures, alone or together")
    .optionsGroup("Failures:")
    .option("--size <count>", "how many fail together, from 1 to 3", wholeNumber, 1)
    .option("--among <keys...>", "unknowns and groups; by default every unknown that can fail")
    .option("--groups", "among every group")
    .option("--first <count>", "how many sets to print", wholeNumber, 20)
    .addHelpText("after", examples("contingencies grid winter --size 2 --xlsx failures.xlsx"))
    .action(async (key, instantiation, flags) =>
      (await import("./remote/contingencies.js")).contingencies(key, instantiation, flags),
    );
  addServerOptions(contingencies);
}

function onSnapshot(program: Command, name: string, description: string): Command {
  return program
    .command(`${name} <key> <instantiation>`)
    .description(description)
    .option("--at <version>", "an earlier version, and not the latest", wholeNumber)
    .optionsGroup("Output:")
    .option("--json", "print it as JSON")
    .addOption(new Option("--csv", "print it as CSV").conflicts("json"))
    .option("--xlsx <file>", "write it as a workbook");
}
