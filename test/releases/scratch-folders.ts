import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { MIGRATIONS } from "./release.js";

export function newFolder() {
  const folder = mkdtempSync(join(tmpdir(), "foresolve-release-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

export function copyOfMigrations(migrations) {
  const folder = newFolder();
  for (const [name] of migrations) cpSync(join(MIGRATIONS, name), join(folder, name));
  return folder;
}
