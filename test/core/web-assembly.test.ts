import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { assemble } from "../../scripts/assemble-wasm.mjs";
import { instantiate } from "../../src/core/algorithms/web-assembly.js";

it("ships the WebAssembly that its sources assemble to", async () => {
  const modules = await assemble();
  expect(modules).not.toEqual([]);
  for (const { file, text } of modules) expect(readFileSync(file, "utf8")).toBe(text);
});

it("gives null for a module that this engine refuses, so that JavaScript can stand in", () => {
  expect(instantiate(btoa("no module"), { values: new Float64Array(1) })).toBeNull();
});
