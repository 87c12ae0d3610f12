// Writes schema/ from the compiled code. A test fails where the two have drifted apart.
import { mkdirSync, writeFileSync } from "node:fs";
import { schemaFiles } from "../dist/graphql/schema-files.js";

const folder = new URL("../schema/", import.meta.url);
mkdirSync(folder, { recursive: true });
for (const [name, text] of Object.entries(schemaFiles())) writeFileSync(new URL(name, folder), text);
