import { type ReactNode, useMemo } from "react";
import { indexOfKey } from "../../core/model/keys.js";
import type { ProblemName } from "../api/graphql.js";
import { type ItemAddress, keyOfItem, pinOf } from "../model/contents.js";
import type { Marks } from "../model/marks.js";
import { wordsOf } from "../model/wording.js";
import { Card } from "../parts/card.js";
import { counted } from "../parts/format.js";
import { Empty, Progress } from "../parts/states.js";
import type { Awaiting } from "../parts/use-async.js";
import { Stage } from "../stage/stage.js";
import { endsOf } from "./carry-unknowns.js";
import type { Draft } from "./draft.js";
import { formOf } from "./problem-form.js";
import type { Preview } from "./use-preview.js";

interface PreviewStageProps extends Awaiting<Preview> {
  readonly sent: number;
  readonly problem: ProblemName;
  readonly draft: Draft;
  /** The end that the next click on the picture chooses. */
  readonly end: string | null;
  onEnd(end: string | null): void;
  onChange(change: Partial<Draft>): void;
}

const TITLE = "What was read";

export function PreviewStage({
  value: preview,
  error,
  sent,
  problem,
  draft,
  end,
  onEnd,
  onChange,
}: PreviewStageProps): ReactNode {
  const { ends, quantities } = formOf(problem);
  const { unknowns, texts } = draft;
  const contents = preview?.contents;
  const vertices = contents?.graph?.vertices;
  const marks = useMemo(
    (): Marks => ({
      unknowns: unknowns.map(({ kind, item }) => ({ kind, item, state: "unknown", value: Number.NaN })),
      pins: ends.flatMap(([name, { pin }]) =>
        vertices ? pinOf(vertices, indexOfKey(vertices, (texts[name] ?? "").trim()), pin) : [],
      ),
    }),
    [unknowns, vertices, ends, texts],
  );
  if (!preview || !contents) {
    return (
      <Card
        title={TITLE}
        className="stage"
        aside={preview && <span className="note">{preview.format} · its first lines</span>}
      >
        {error && <Empty title="Nothing could be read">The reason stands beside the file.</Empty>}
        {preview && <FirstLines lines={preview.firstLines} />}
        {!preview && !error && (
          <div className="state">
            <Progress label={sent < 1 ? "Uploading…" : "Reading…"} share={sent < 1 ? sent : undefined} />
          </div>
        )}
      </Card>
    );
  }

  const names = ends.map(([name]) => name);
  const sought = vertices && end && names.includes(end) && !texts[end] ? end : null;
  const onPick = (address: ItemAddress): void => {
    const key = keyOfItem(contents, address);
    if (sought && address.kind === "VERTEX") {
      onChange({ texts: { ...texts, [sought]: key } });
      onEnd(names[names.indexOf(sought) + 1] ?? null);
      return;
    }
    const others = unknowns.filter(({ kind, item }) => kind !== address.kind || item !== address.item);
    const added = { ...address, key, ends: endsOf(contents, address), min: "", max: "", canBeUnavailable: true };
    onChange({ unknowns: others.length < unknowns.length ? others : [...unknowns, added] });
  };
  const unknownKinds = Object.keys(quantities);
  const of = sought || !unknownKinds.includes("EDGE") ? "vertices" : unknownKinds.length > 1 ? "both" : "edges";
  const facts = [
    preview.format.replace("_", " "),
    preview.size?.vertices != null && counted(preview.size.vertices, "vertex", "vertices"),
    counted(preview.size?.items ?? 0, wordsOf(problem).item),
    sought && `click the ${sought}`,
  ];
  const note = facts.filter(Boolean).join(" · ");
  return <Stage title={TITLE} note={note} contents={contents} marks={marks} picking={{ of, onPick }} choosesUnknowns />;
}

function FirstLines({ lines }: { lines: readonly string[] }): ReactNode {
  return (
    <pre className="first-lines">{lines.map((line, at) => `${String(at + 1).padStart(2)}  ${line}`).join("\n")}</pre>
  );
}
