import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { Case } from "./case.js";

/** Inline data that takes fewer characters than this is a test of some corner, and too small to time. */
const LEAST_TIMED_LENGTH = 2000;
/** The one is about reading files, and in the other all the work is done when a solution is read. */
const UNTIMED_GROUPS = ["formats", "route-table"];

interface ListedCase extends Partial<Case> {
  readonly name: string;
  readonly refused?: unknown;
}

interface ListedFile {
  readonly upload?: string | { readonly name: string; readonly base64: string };
  readonly text?: string;
}

/** Every case that can be registered, as `group/name`. */
export function listCases(folder: string): { name: string; isTimed: boolean }[] {
  const groups = readdirSync(folder).filter((file) => file.endsWith(".json"));
  if (groups.length === 0) throw new Error(`There are no cases in ${folder}`);
  return groups.sort().flatMap((file) => {
    const group = basename(file, ".json");
    return readGroup(folder, group).flatMap(({ name, refused, problem, unknowns = [] }) => {
      if (refused) return [];
      const text = JSON.stringify(problem);
      const isLarge = text.includes('"upload":"') || text.length >= LEAST_TIMED_LENGTH;
      return { name: `${group}/${name}`, isTimed: isLarge && unknowns.length > 0 && !UNTIMED_GROUPS.includes(group) };
    });
  });
}

export function readCase(folder: string, fullName: string): Case {
  const [group, name] = fullName.split("/");
  const listed = readGroup(folder, group).find((candidate) => candidate.name === name);
  if (!listed) throw new Error(`There is no case ${fullName} in ${folder}`);
  const problem = JSON.parse(JSON.stringify(listed.problem), (field, value) =>
    field === "file" || field === "coordinates" ? withBytes(value, join(folder, "../../data")) : value,
  );
  return { problem, unknowns: listed.unknowns ?? [], scenarios: listed.scenarios };
}

function readGroup(folder: string, group: string): ListedCase[] {
  const path = join(folder, `${group}.json`);
  return JSON.parse(readFileSync(existsSync(path) ? path : join(folder, "next", `${group}.json`), "utf8"));
}

function withBytes({ upload, text = "", ...options }: ListedFile, data: string): object {
  if (upload === undefined) return { ...options, name: "text", bytes: Buffer.from(text) };
  if (typeof upload === "string")
    return { ...options, name: basename(upload), bytes: readFileSync(join(data, upload)) };
  return { ...options, name: upload.name, bytes: Buffer.from(upload.base64, "base64") };
}
