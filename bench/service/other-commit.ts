import { execFile } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

export interface Checkout {
  readonly folder: string;
  remove(): void;
}

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const run = promisify(execFile);

/** Builds a commit of this repository in a temporary folder, by its own script and with its own dependencies. */
export async function buildCommit(commit: string, signal: AbortSignal): Promise<Checkout> {
  const scratch = mkdtempSync(join(tmpdir(), "foresolve-commit-"));
  const [archive, folder] = [join(scratch, "commit.tar"), join(scratch, "checkout")];
  const remove = (): void => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
  try {
    mkdirSync(folder);
    await run("git", ["archive", `--output=${archive}`, "--end-of-options", commit], { cwd: ROOT, signal });
    await run("tar", ["-xf", archive], { cwd: folder, signal });
    console.error(`Installing and building ${commit}…`);
    await run(process.execPath, ["scripts/build.mjs"], { cwd: folder, signal });
    return { folder, remove };
  } catch (error) {
    remove();
    const { stderr, message } = error as Error & { stderr?: string };
    throw new Error(`Cannot build the commit ${commit}: ${stderr?.trim() || message}`);
  }
}

/** A checkout that its owner has built, and keeps. */
export function builtCheckout(folder: string): Checkout | null {
  return existsSync(join(folder, "dist/cli/main.js")) ? { folder, remove: () => {} } : null;
}
