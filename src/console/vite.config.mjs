import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { defineConfig } from "vite";

/** The server sends these to browsers that accept gzip. */
const gzippedCopies = {
  name: "gzipped-copies",
  writeBundle({ dir }, bundle) {
    for (const path of Object.keys(bundle).map((name) => join(dir, name))) {
      writeFileSync(`${path}.gz`, gzipSync(readFileSync(path)));
    }
  },
};

export default defineConfig({
  logLevel: "warn",
  plugins: [gzippedCopies],
  // Linear programs are solved by the server, so the browser never loads HiGHS.
  worker: { format: "es", rolldownOptions: { external: ["highs"] } },
  build: {
    outDir: "../../dist/console",
    emptyOutDir: true,
    // The content security policy allows no data: URL.
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    chunkSizeWarningLimit: 1000,
    license: { fileName: "licenses.md" },
    rolldownOptions: { external: ["highs"], checks: { pluginTimings: false, moduleLevelDirective: false } },
  },
});
