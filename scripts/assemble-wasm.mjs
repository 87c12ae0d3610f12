import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import loadWabt from "wabt";

const FOLDER = new URL("../src/core/shortest-path/", import.meta.url);

/** The route solver's WebAssembly, in base64. */
export async function assemble() {
  const module = (await loadWabt()).parseWat("passes.wat", readFileSync(new URL("passes.wat", FOLDER), "utf8"));
  module.validate();
  return Buffer.from(module.toBinary({}).buffer).toString("base64");
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const heading = "/** passes.wat, as `npm run wasm` assembles it. A test fails where the two have drifted apart. */";
  writeFileSync(
    new URL("passes-wasm.ts", FOLDER),
    `${heading}\nexport const PASSES_WASM =\n  "${await assemble()}";\n`,
  );
}
