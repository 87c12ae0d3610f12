import { readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import loadWabt from "wabt";

const CORE = new URL("../src/core/", import.meta.url);
const MODULES = ["problems/shortest-path/passes", "problems/route-table/minima", "algorithms/hierarchy/links"];

/** For each `.wat` file, the TypeScript file beside it that holds its WebAssembly in base64, and what that should say. */
export async function assemble() {
  const wabt = await loadWabt();
  return MODULES.map((path) => {
    const name = basename(path);
    const module = wabt.parseWat(`${name}.wat`, readFileSync(new URL(`${path}.wat`, CORE), "utf8"));
    module.validate();
    const base64 = Buffer.from(module.toBinary({}).buffer).toString("base64");
    const heading = `/** ${name}.wat, as \`npm run wasm\` assembles it. A test fails where the two have drifted apart. */`;
    const text = `${heading}\nexport const ${name.toUpperCase()}_WASM =\n  "${base64}";\n`;
    return { file: new URL(`${path}-wasm.ts`, CORE), text };
  });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const { file, text } of await assemble()) writeFileSync(file, text);
}
