import type { FileFormat, FileInput } from "../core/model/input.js";
import { edgeTable, type ItemTable } from "../core/model/items.js";
import { numberedKeys } from "../core/model/keys.js";
import { Refusal } from "../core/model/refusal.js";
import type { GraphNeeds, Sources } from "../core/model/sources.js";
import { linearProgram } from "../core/problems/linear-program/linear-program.js";
import { fileSources } from "./file-sources.js";
import { linearFormatOf } from "./linear/read-linear-model.js";
import { isPbf } from "./osm/pbf-blocks.js";
import { graphFormatOf } from "./read-graph.js";
import type { ReadLimits } from "./read-limits.js";
import { namesEnds } from "./table/edge-columns.js";
import { findLayout } from "./table/table-layout.js";
import { openText, type TextFile } from "./text/text-file.js";

export interface PreviewRequest extends GraphNeeds {
  readonly content: "graph" | "matrix" | "linearProgram";
  readonly file: FileInput;
  readonly coordinates: FileInput | null;
}

/** What can be told of a file even where it is refused, which is just when its user needs to see it. */
export interface Preview {
  readonly format: FileFormat;
  readonly columns: readonly string[];
  readonly firstLines: readonly string[];
  readonly items: readonly ItemTable[] | Refusal;
}

const LINES_SHOWN = 12;
const LONGEST_LINE = 240;
const COLUMNS_SHOWN = 200;

export async function previewFile(request: PreviewRequest, limits: ReadLimits): Promise<Preview> {
  const text = await openText(request.file, limits, undefined, isPbf);
  const graphFormat = graphFormatOf(text);
  const format = text.format ?? (graphFormat === "CSV" ? linearFormatOf(text.head) : null) ?? graphFormat;
  return {
    format,
    columns: format === "CSV" || format === "TNTP" ? columnsOf(text) : [],
    firstLines: text.head.split("\n", LINES_SHOWN).map((line) => line.slice(0, LONGEST_LINE).toWellFormed()),
    items: await itemsOf(request, fileSources(limits)).catch(asRefusal),
  };
}

async function itemsOf(request: PreviewRequest, sources: Sources): Promise<ItemTable[]> {
  const { content, file, coordinates } = request;
  if (content === "linearProgram") return linearProgram.items(await sources.linearModel(file));
  if (content === "graph") return [edgeTable((await sources.graph({ file, coordinates }, request)).graph)];
  return [{ kind: "ELEMENT", keys: numberedKeys((await sources.matrix(file)).columnCount), weight: null }];
}

/** The header's cells or, where no row is plainly a header, the first row's. */
function columnsOf(text: TextFile): readonly string[] {
  try {
    return findLayout(text, (header) => namesEnds(header, text.columns))?.cells.slice(0, COLUMNS_SHOWN) ?? [];
  } catch (error) {
    asRefusal(error);
    return [];
  }
}

function asRefusal(error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  throw error;
}
