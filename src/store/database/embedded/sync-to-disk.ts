import fs from "node:fs";
import { join } from "node:path";

/** A file's times need not survive a power cut, and leaving them out spares a write. Windows cannot sync a folder. */
export function syncDescriptor(descriptor: number, isFolder: boolean): void {
  if (!isFolder) fs.fdatasyncSync(descriptor);
  else if (process.platform !== "win32") fs.fsyncSync(descriptor);
}

export function syncPath(path: string, isFolder: boolean): void {
  const descriptor = fs.openSync(path, isFolder ? "r" : "r+");
  try {
    syncDescriptor(descriptor, isFolder);
  } finally {
    fs.closeSync(descriptor);
  }
}

export function syncTree(folder: string): void {
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    if (entry.isDirectory()) syncTree(join(folder, entry.name));
    else syncPath(join(folder, entry.name), false);
  }
  syncPath(folder, true);
}
