import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { Command, Option } from "commander";
import { findPostgres, type PostgresServer, startPostgres } from "../test/support/postgres-server.js";
import { type Finding, figure, note } from "./findings.js";
import { isolate } from "./isolate.js";
import { PARTS } from "./parts.js";
import { summaryOf, tablesOf } from "./report/tables.js";
import { writePart } from "./report/write-part.js";
import { buildCommit, builtCheckout, type Checkout } from "./service/other-commit.js";
import type { Settings } from "./settings.js";

interface Options {
  readonly cases?: string;
  readonly only?: string[];
  readonly case?: string;
  readonly against?: string;
  readonly smoke?: boolean;
  readonly write?: string | true;
}

const command = new Command("npm run bench --")
  .description("Times Foresolve beside its peers. A wrong answer or a failure exits with 1; a missed target does not.")
  .option("--cases <dir>", "use these conformance cases, not generated instances")
  .addOption(new Option("--only <parts...>", "run only these parts").choices(Object.keys(PARTS)))
  .addOption(new Option("--case <text>", "run only the subjects whose names contain this").conflicts("write"))
  .option("--against <commit>", "also time a reveal beside this commit of ours, or a folder where one is built")
  .option("--smoke", "use tiny sizes, only to see that it all runs")
  .option("--write [dir]", "rewrite the tables of benchmarks.md and its charts, by default in docs/")
  .parse();
const options = command.opts<Options>();

const interruption = new AbortController();
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
  process.on(signal, () => interruption.abort(new Error(`The benchmark was stopped by ${signal}`)));
}

let postgres: PostgresServer | undefined;
let other: Checkout | undefined;
try {
  const { against, only } = options;
  if (only?.includes("against") && !against) throw new Error("The part `against` needs --against COMMIT");
  if (against) other = builtCheckout(fromCaller(against)) ?? (await buildCommit(against, interruption.signal));
  await runParts();
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
} finally {
  other?.remove();
  await postgres?.stop();
}

async function runParts(): Promise<void> {
  const all: Finding[] = [];
  const cases = options.cases && fromCaller(options.cases);
  const against = other && { name: options.against as string, folder: other.folder };
  for (const [name, part] of Object.entries(PARTS)) {
    if (options.only && !options.only.includes(name)) continue;
    if (part.postgres && findPostgres()) postgres ??= await startPostgres();
    const settings: Settings = { cases, against, smoke: options.smoke === true, postgresUrl: postgres?.url };
    const subjects = part.subjects(settings).filter((subject) => subject.includes(options.case ?? ""));
    if (subjects.length === 0) continue;
    const isSkipped = part.postgres === "needed" && !postgres;
    const { findings, failed } = isSkipped
      ? { findings: [note("Skipped: PostgreSQL is not installed.")], failed: false }
      : await runPart(name, subjects, settings);
    console.log(`## ${name}\n\n${tablesOf(findings)}\n`);
    all.push(...findings);
    if (failed) process.exitCode = 1;
    else if (options.write && !isSkipped) await writePart(docsFolder(), name, findings, settings);
  }
  if (all.length === 0) throw new Error(`No subject's name contains "${options.case}"`);
  const isWhole = !options.only && !options.case;
  console.log(summaryOf(isWhole ? [...all, figure("wholeRun", "all parts", performance.now())] : all));
}

async function runPart(
  part: string,
  subjects: string[],
  settings: Settings,
): Promise<{ findings: Finding[]; failed: boolean }> {
  const outcome = { findings: [] as Finding[], failed: false };
  // A smoke run's times mean nothing, so it saves on processes.
  for (const some of settings.smoke ? [subjects] : subjects.map((subject) => [subject])) {
    const started = performance.now();
    try {
      outcome.findings.push(...(await isolate({ part, subjects: some, settings }, interruption.signal)));
      console.error(`${part}: ${some.join(", ")} (${((performance.now() - started) / 1000).toFixed(1)} s)`);
    } catch (error) {
      interruption.signal.throwIfAborted();
      outcome.findings.push(note(`FAILED: ${some.join(", ")}: ${(error as Error).message}`));
      outcome.failed = true;
    }
  }
  return outcome;
}

function docsFolder(): string {
  return typeof options.write === "string"
    ? fromCaller(options.write)
    : fileURLToPath(new URL("../docs", import.meta.url));
}

/** npm runs a script in the package's folder, wherever it was typed. */
function fromCaller(path: string): string {
  return resolve(process.env.INIT_CWD ?? ".", path);
}
