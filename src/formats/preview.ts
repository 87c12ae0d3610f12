import type { RoadLines } from "../core/maps/road-lines.js";
import type { FileFormat, FileInput } from "../core/model/input.js";
import { edgeTable, type ItemTable } from "../core/model/items.js";
import { numberedKeys } from "../core/model/keys.js";
import { Refusal } from "../core/model/refusal.js";
import type { GraphNeeds, Sources } from "../core/model/sources.js";
import type { FileReading, Warning } from "../core/model/warning.js";
import { linearProgram } from "../core/problems/linear-program/linear-program.js";
import { fileSources } from "./file-sources.js";
import { linearFormatOf } from "./linear/read-linear-model.js";
import { isPbf } from "./osm/pbf-blocks.js";
import { graphFormatOf } from "./read-graph.js";
import type { ReadLimits } from "./read-limits.js";
import { ReadingReport } from "./reading-report.js";
import { namesEnds } from "./table/edge-columns.js";
import { findLayout, topRows } from "./table/table-layout.js";
import { openText, sheetNames, type TextFile } from "./text/text-file.js";

export interface PreviewRequest extends GraphNeeds {
  readonly content: "graph" | "matrix" | "linearProgram";
  readonly file: FileInput;
  readonly coordinates: FileInput | null;
}

export interface PreviewRow {
  readonly line: number;
  readonly cells: readonly string[];
}

/** How a table's top was cut. */
interface TablePreview {
  readonly columns: readonly string[];
  readonly rows: readonly PreviewRow[];
  readonly headerLine: number | null;
}

/** What can be told of a file even where it is refused, which is just when its user needs to see it. */
export interface Preview extends TablePreview {
  readonly format: FileFormat;
  readonly sheets: readonly string[];
  readonly firstLines: readonly string[];
  readonly items: readonly ItemTable[] | Refusal;
  /** A map's bends. */
  readonly lines?: RoadLines;
  readonly warnings: readonly Warning[];
  readonly readings: readonly FileReading[];
}

const LINES_SHOWN = 12;
const LONGEST_LINE = 240;
const COLUMNS_SHOWN = 200;
const NO_TABLE: TablePreview = { columns: [], rows: [], headerLine: null };

export async function previewFile(request: PreviewRequest, limits: ReadLimits): Promise<Preview> {
  const sheets = await sheetNames(request.file, limits);
  const report = new ReadingReport(request);
  const { warnings, readings } = report;
  const text = await openText(request.file, limits, undefined, isPbf).catch((error: unknown) => {
    // A workbook's sheets must be shown before one can be chosen.
    if (sheets.length === 0) throw error;
    return asRefusal(error);
  });
  if (text instanceof Refusal)
    return { ...NO_TABLE, format: "XLSX", sheets, firstLines: [], items: text, warnings, readings };
  const graphFormat = graphFormatOf(text);
  const format = text.format ?? (graphFormat === "CSV" ? linearFormatOf(text.head) : null) ?? graphFormat;
  return {
    ...(format === "CSV" || format === "TNTP" || format === "XLSX" ? tableOf(text) : NO_TABLE),
    format,
    sheets,
    firstLines: text.head.split("\n", LINES_SHOWN).map(shortened),
    items: await itemsOf(request, fileSources(limits, report)).catch(asRefusal),
    lines: report.geometry?.lines,
    warnings,
    readings,
  };
}

async function itemsOf(request: PreviewRequest, sources: Sources): Promise<ItemTable[]> {
  const { content, file, coordinates } = request;
  if (content === "linearProgram") return linearProgram.items(await sources.linearModel(file));
  if (content === "graph") return [edgeTable((await sources.graph({ file, coordinates }, request)).graph)];
  return [{ kind: "ELEMENT", keys: numberedKeys((await sources.matrix(file)).columnCount), weight: null }];
}

/** The columns are the header's cells or, where no row is plainly a header, the first row's. */
function tableOf(text: TextFile): TablePreview {
  const attempt = (file: TextFile): TablePreview | null => {
    try {
      const layout = findLayout(file, (header) => namesEnds(header, text.columns));
      if (!layout) return NO_TABLE;
      const rows = topRows(text, layout, LINES_SHOWN).map(({ line, cells }) => ({
        line,
        cells: cells.slice(0, COLUMNS_SHOWN).map(shortened),
      }));
      return {
        columns: layout.cells.slice(0, COLUMNS_SHOWN),
        rows,
        headerLine: layout.hasHeader ? layout.top.line : null,
      };
    } catch (error) {
      asRefusal(error);
      return null;
    }
  };
  return attempt(text) ?? attempt({ ...text, hasHeader: false }) ?? NO_TABLE;
}

function shortened(text: string): string {
  return text.slice(0, LONGEST_LINE).toWellFormed();
}

function asRefusal(error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  throw error;
}
