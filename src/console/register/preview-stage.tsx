import { type ReactNode, useMemo } from "react";
import { fieldsOfType } from "../../core/model/input-fields.js";
import { indexOfKey } from "../../core/model/keys.js";
import type { ProblemName } from "../api/graphql.js";
import { type ItemAddress, keyOfItem, pinOf } from "../model/contents.js";
import type { Marks } from "../model/marks.js";
import { problemWords } from "../model/wording.js";
import { Card } from "../parts/card.js";
import { counted } from "../parts/format.js";
import { Empty, Failed, Progress } from "../parts/states.js";
import type { Awaiting } from "../parts/use-async.js";
import { Stage } from "../stage/stage.js";
import { endsOf } from "./carry-unknowns.js";
import { hasNoEnds, type InstanceDraft } from "./draft.js";
import { formOf } from "./problem-form.js";
import type { Preview } from "./use-preview.js";

interface PreviewStageProps extends Awaiting<Preview> {
  readonly sent: number;
  /** Whether the error is the connection's, and not the file's. */
  readonly isCutOff: boolean;
  readonly picksUnknowns: boolean;
  readonly problem: ProblemName;
  readonly draft: InstanceDraft;
  /** The end that the next click on the picture chooses. */
  readonly end: string | null;
  onEnd(end: string | null): void;
  onChange(change: Partial<InstanceDraft>): void;
}

const TITLE = "What was read";

export function PreviewStage({
  value: preview,
  error,
  retry,
  sent,
  isCutOff,
  picksUnknowns,
  problem,
  draft,
  end,
  onEnd,
  onChange,
}: PreviewStageProps): ReactNode {
  const form = formOf(problem);
  const { ends, quantities, input } = form;
  const list = hasNoEnds(draft, form) ? fieldsOfType(input, "vertices").at(0)?.[0] : undefined;
  const { unknowns, texts } = draft;
  const contents = preview?.contents;
  const vertices = contents?.graph?.vertices;
  const marks = useMemo(
    (): Marks => ({
      unknowns: unknowns.map(({ kind, item }) => ({ kind, item, state: "unknown", value: Number.NaN })),
      pins: [
        ...ends.map(([name, { pin }]) => [texts[name] ?? "", pin]),
        ...((list && texts[list]) || "").split("\n").map((key) => [key, ""]),
      ].flatMap(([key, pin]) => (vertices ? pinOf(vertices, indexOfKey(vertices, key.trim()), pin) : [])),
    }),
    [unknowns, vertices, ends, texts, list],
  );
  if (!preview || !contents) {
    return (
      <Card title={TITLE} className="stage" aside={preview && <span className="note">{preview.format}</span>}>
        {error && isCutOff && <Failed title="The file could not be sent" error={error} retry={retry} />}
        {error && !isCutOff && <Empty title="Nothing could be read">The reason stands beside the file.</Empty>}
        {preview && preview.rows.length === 0 && <FirstLines lines={preview.firstLines} />}
        {!!preview?.rows.length && <Empty title="Nothing could be read yet">The reason stands beside the file.</Empty>}
        {!preview && !error && (
          <div className="state">
            <Progress label={sent < 1 ? "Uploading…" : "Reading…"} share={sent < 1 ? sent : undefined} />
          </div>
        )}
      </Card>
    );
  }

  const names = ends.map(([name]) => name);
  const sought = vertices && end && (end === list || (names.includes(end) && !texts[end])) ? end : null;
  const onPick = (address: ItemAddress): void => {
    const key = keyOfItem(contents, address);
    if (sought && sought === list && address.kind === "VERTEX") {
      onChange({ texts: { ...texts, [list]: `${texts[list] ?? ""}\n${key}`.trim() } });
      return;
    }
    if (sought && address.kind === "VERTEX") {
      onChange({ texts: { ...texts, [sought]: key } });
      onEnd(names[names.indexOf(sought) + 1] ?? null);
      return;
    }
    if (!picksUnknowns) return;
    const others = unknowns.filter(({ kind, item }) => kind !== address.kind || item !== address.item);
    const added = { ...address, key, ends: endsOf(contents, address), min: "", max: "", canBeUnavailable: true };
    onChange({ unknowns: others.length < unknowns.length ? others : [...unknowns, added] });
  };
  const unknownKinds = Object.keys(quantities);
  const of = sought || !unknownKinds.includes("EDGE") ? "vertices" : unknownKinds.length > 1 ? "both" : "edges";
  const facts = [
    preview.format.replace("_", " "),
    preview.size?.vertices != null && counted(preview.size.vertices, "vertex", "vertices"),
    counted(preview.size?.items ?? 0, problemWords(problem).item),
    sought && `click the ${sought}`,
  ];
  const note = facts.filter(Boolean).join(" · ");
  const done = sought && sought === list && (
    <button type="button" className="chip" onClick={() => onEnd(null)}>
      Done
    </button>
  );
  return (
    <Stage
      title={TITLE}
      note={
        <>
          {note} {done}
        </>
      }
      contents={contents}
      marks={marks}
      picking={{ of, onPick }}
      choosesUnknowns={picksUnknowns}
    />
  );
}

function FirstLines({ lines }: { lines: readonly string[] }): ReactNode {
  return (
    <pre className="first-lines">{lines.map((line, at) => `${String(at + 1).padStart(2)}  ${line}`).join("\n")}</pre>
  );
}
