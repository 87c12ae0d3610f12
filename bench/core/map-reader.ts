// Reads the map at the path given, and sends back by how many bytes that raised this process's resident peak.
import { readFileSync } from "node:fs";
import { fileSources } from "#dist/formats/file-sources.js";
import { peakBytesOf } from "../peak-memory.js";

const before = process.memoryUsage.rss();
const file = { name: "map", bytes: readFileSync(process.argv[2]) };
await fileSources().graph({ file }, { weights: "length", direction: "directed" });
const peak = peakBytesOf(process.pid);
process.send?.(peak && peak - before);
