import { useCallback, useState } from "react";
import type { ItemTable } from "../../core/model/items.js";
import { graphql, type ResultOf } from "../api/graphql.js";
import { send } from "../api/send.js";
import { type ShownContents, shownContentsOf } from "../model/contents.js";
import { unpackText } from "../model/marks.js";
import { PROBLEMS_BY_NAME } from "../model/wording.js";
import { type Awaiting, useAsync } from "../parts/use-async.js";
import type { FileChoices } from "./draft.js";
import { previewInputOf } from "./requests.js";

const PREVIEW = graphql(`
  query Preview($input: PreviewInput!) {
    preview(input: $input) {
      format columns firstLines headerLine sheets fault packedItems packedLines
      rows { line cells }
      size { vertices items }
      warnings { message }
      readings { input format used ignored }
    }
  }
`);

export interface Preview extends Omit<NonNullable<ResultOf<typeof PREVIEW>["preview"]>, "packedItems" | "packedLines"> {
  readonly contents: ShownContents | null;
}

/** Has the server read the file, again whenever the way to read it changes. */
export function usePreview(reading: FileChoices): Awaiting<Preview> & { sent: number } {
  const [sent, setSent] = useState(0);
  const read = useCallback(
    (signal: AbortSignal) => {
      setSent(0);
      return reading.file && previewOf(reading, signal, setSent);
    },
    [reading],
  );
  return { ...useAsync(read), sent };
}

async function previewOf(
  reading: FileChoices,
  signal: AbortSignal,
  onProgress: (share: number) => void,
): Promise<Preview> {
  const { preview } = await send("query", PREVIEW, { input: previewInputOf(reading) }, { signal, onProgress });
  if (!preview) throw new Error("The server sent no preview.");
  const { packedItems, packedLines, ...facts } = preview;
  if (packedItems === null) return { ...facts, contents: null };
  const { presentation } = PROBLEMS_BY_NAME[reading.problem];
  const { quantities } = presentation;
  const read = unpackText<ItemTable[]>(packedItems);
  const { graph } = read[0];
  const sides = (["VERTEX", "LEFT", "RIGHT"] as const).flatMap((kind) => {
    const keys = kind === "RIGHT" ? graph?.rightVertices : graph?.vertices;
    return keys && kind in quantities ? [{ kind, keys, weight: null }] : [];
  });
  const capacities = graph?.capacity ? [{ ...read[0], kind: "CAPACITY", weight: graph.capacity } as const] : [];
  const tables = [...read, ...capacities, ...sides].map((table) =>
    table.kind in quantities ? { ...table, unknown: {} } : table,
  );
  return { ...facts, contents: shownContentsOf(tables, presentation, packedLines ? unpackText(packedLines) : null) };
}
