import { defineConfig } from "vite";

export default defineConfig({
  logLevel: "warn",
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
