import { type Command, InvalidArgumentError, Option } from "commander";
import { badInput } from "../../core/model/refusal.js";
import { decimal, isDecimal } from "./options.js";

export interface AlertFlags {
  readonly solutionChanges?: boolean;
  readonly distanceChanges?: string[];
  readonly crosses?: object;
  readonly regretCrosses?: number;
}

export function addAlertOptions(command: Command): void {
  const options = [
    new Option("--solution-changes", "its status or its items change"),
    new Option("--distance-changes <ends...>", "the distance between two vertices of a route table changes"),
    new Option("--crosses <condition>", "this begins or ceases to hold, such as objective-above=15").argParser(
      condition,
    ),
    new Option("--regret-crosses <amount>", "the plan's regret passes this, either way").argParser(decimal),
  ];
  command.optionsGroup("Print a solution only when:");
  for (const [at, option] of options.entries()) {
    command.addOption(option.conflicts(options.slice(0, at).map((other) => other.attributeName())));
  }
}

/** As the API's `AlertInput`. */
export function alertOf({ solutionChanges, distanceChanges, crosses, regretCrosses }: AlertFlags): object | undefined {
  if (solutionChanges) return { solutionChanges };
  if (crosses) return { crosses };
  if (regretCrosses !== undefined) return { regretCrosses };
  if (!distanceChanges) return undefined;
  if (distanceChanges.length !== 2) throw badInput("--distance-changes takes two vertices: from and to");
  return { distanceChanges: { from: distanceChanges[0], to: distanceChanges[1] } };
}

/** The server knows which conditions there are, and which of them fit the problem. */
function condition(text: string): object {
  const [, name = "", value = ""] = /^([a-zA-Z-]+)=(.+)$/.exec(text) ?? [];
  if (name === "status") return { status: value.toUpperCase() };
  if (isDecimal(value)) return { [name.replace(/-(.)/g, (_, letter) => letter.toUpperCase())]: Number(value) };
  throw new InvalidArgumentError("Write it as status=infeasible, objective-above=15 or components-above=1.");
}
