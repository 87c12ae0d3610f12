import { cpSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "../support/scratch-folder.js";
import { MIGRATIONS } from "./release.js";

export function copyOfMigrations(migrations) {
  const folder = scratchFolder();
  for (const [name] of migrations) cpSync(join(MIGRATIONS, name), join(folder, name));
  return folder;
}
