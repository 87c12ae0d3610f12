import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export interface ServerProcess {
  /** Of the API, ending in /graphql. */
  readonly url: string;
  readonly child: ChildProcess;
  /** All that it has written to standard error. */
  log(): string;
  /** Gives the exit code. */
  stop(signal?: NodeJS.Signals): Promise<number | null>;
}

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** Starts the compiled server on a free port, with no settings but those in `env`. */
export async function spawnServer(env: Record<string, string>, checkout = ROOT): Promise<ServerProcess> {
  const main = join(checkout, "dist/cli/main.js");
  const child = spawn(process.execPath, [main, "serve"], { env: { PATH: process.env.PATH, PORT: "0", ...env } });
  const exited = once(child, "close");
  let log = "";
  let output = "";
  child.stderr.on("data", (text) => {
    log += text;
  });
  const url = await new Promise<string>((resolve, reject) => {
    child.stdout.on("data", (text) => {
      output += text;
      const printed = /http:\S+\/graphql/.exec(output);
      if (printed) resolve(printed[0]);
    });
    void exited.then(() => reject(new Error(`The server did not start: ${log}`)));
  });
  const stop = async (signal: NodeJS.Signals = "SIGTERM"): Promise<number | null> => {
    child.kill(signal);
    return (await exited)[0];
  };
  return { url, child, log: () => log, stop };
}
