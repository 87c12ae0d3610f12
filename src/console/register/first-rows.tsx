import type { ReactNode } from "react";
import { Card } from "../parts/card.js";
import { type FileChoices, headerLineOf, NO_COLUMNS, NO_HEADER } from "./draft.js";
import type { Preview } from "./use-preview.js";

interface FirstRowsProps {
  readonly preview: Preview;
  readonly reading: FileChoices;
  onChange(change: Partial<FileChoices>): void;
}

/** A table's top as it was cut into cells, where its user says which row is the header. */
export function FirstRows({ preview, reading, onChange }: FirstRowsProps): ReactNode {
  const { rows } = preview;
  if (rows.length === 0) return null;
  const header = headerLineOf(reading, preview);
  const width = Math.max(...rows.map(({ cells }) => cells.length));

  /** A header below a title is found by the names of its columns, so two of them are chosen with it. */
  function choose(line: number): void {
    const isFirst = line === rows[0].line;
    const [from = "", to = ""] = rows.find((row) => row.line === line)?.cells.filter(Boolean) ?? [];
    const isFound = line === NO_HEADER || isFirst || line === preview.headerLine;
    onChange({ header: { line, isFirst }, columns: isFound ? NO_COLUMNS : { ...NO_COLUMNS, from, to } });
  }

  const radio = (line: number, label: string): ReactNode => (
    <input type="radio" name="header" aria-label={label} checked={header === line} onChange={() => choose(line)} />
  );
  const none = (
    <span className="row wraps">
      <span className="note">
        {header === null
          ? "No header was recognised. Mark its row, or say that there is none."
          : "The marked row is the header."}
      </span>
      {/* biome-ignore lint/a11y/noLabelWithoutControl: the radio button is inside */}
      <label className="check">{radio(NO_HEADER, "No header")} No header</label>
    </span>
  );
  return (
    <Card title="First rows" className="first-rows" aside={none}>
      <div className="scroller">
        <table>
          <tbody>
            {rows.map(({ line, cells }) => (
              <tr key={line} className={line === header ? "marked" : line < (header ?? 0) ? "note" : undefined}>
                <th scope="row">
                  {/* biome-ignore lint/a11y/noLabelWithoutControl: the radio button is inside */}
                  <label className="check">
                    {radio(line, `Line ${line} is the header`)} {line}
                  </label>
                </th>
                {Array.from({ length: width }, (_, at) => at).map((column) => (
                  <td key={column}>{cells[column]}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </Card>
  );
}
