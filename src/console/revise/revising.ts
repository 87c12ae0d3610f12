import { fieldsOfType } from "../../core/model/input-fields.js";
import { graphql, type ResultOf, type ReviseInput } from "../api/graphql.js";
import { type Sending, send } from "../api/send.js";
import { writeOnce } from "../api/write-once.js";
import type { Subject } from "../frame/subject.js";
import {
  BLANK_REGISTRATION,
  type FileChoices,
  NO_COLUMNS,
  NO_HEADER,
  type Registration,
  ROW_NUMBERS,
} from "../register/draft.js";
import { formOf } from "../register/problem-form.js";

const REVISE = graphql(`
  mutation Revise($input: ReviseInstanceInput!) {
    reviseInstance(input: $input) { id number }
  }
`);

const DIFFERENCE = graphql(`
  query PreviewRevision($input: ReviseInstanceInput!) {
    previewRevision(input: $input) {
      addedCount removedCount reweighedCount
      added(limit: 1000) { kind key from to }
      removed(limit: 1000) { kind key from to }
      reweighed(limit: 1000) { kind key from to }
      droppedValues(limit: 1000) { instantiation item { kind key from to } }
      warnings { message }
    }
  }
`);

export type ShownDifference = NonNullable<ResultOf<typeof DIFFERENCE>["previewRevision"]>;
export type RevisionEdits = Omit<ReviseInput, "instance">;

/** It is refused if the instance has been revised since `subject` was read. */
export async function recordRevision(
  { instance, revision }: Subject,
  draft: object,
  edits: RevisionEdits,
  sending?: Sending,
): Promise<void> {
  const input = { instance: instance.key, expectedRevision: revision.number, ...edits };
  await writeOnce(draft, input, (request) => send("mutation", REVISE, { input: request }, sending));
}

export async function previewDifference({ instance }: Subject, edits: RevisionEdits): Promise<ShownDifference> {
  return (await send("query", DIFFERENCE, { input: { instance: instance.key, ...edits } }))
    .previewRevision as ShownDifference;
}

interface DefinedFile extends Partial<Pick<FileChoices, "sheet" | "profile" | "unitWeights">> {
  readonly columns?: Partial<FileChoices["columns"]>;
  readonly header?: boolean;
  readonly decimalComma?: boolean;
  readonly weights?: readonly { word: string; weight: number }[];
}

type Defined = Readonly<Record<string, unknown>> & { readonly graph?: { file?: DefinedFile; coordinates?: unknown } };

function definitionOf({ instance }: Subject): Defined {
  return (instance.definition as Record<string, Defined>)[formOf(instance.problem).field] ?? {};
}

/** The form as the instance was last defined, waiting for a newer file. */
export function formAsDefined(subject: Subject): Registration {
  const { instance, model } = subject;
  const defined = definitionOf(subject);
  const { header, columns, decimalComma, sheet, profile, unitWeights, weights } = defined.graph?.file ?? {};
  const texts = Object.entries(formOf(instance.problem).input).flatMap(([name, { type }]) => {
    if (defined[name] == null) return [];
    if (type === "vertices")
      return [
        [
          name,
          Array.isArray(defined[name]) ? defined[name].join("\n") : model.pins.map(({ label }) => label).join("\n"),
        ],
      ];
    return type === "vertex" || type === "count" ? [[name, String(defined[name])]] : [];
  });
  return {
    reading: {
      ...BLANK_REGISTRATION.reading,
      problem: instance.problem,
      directed: (defined.directed as boolean | undefined) ?? true,
      columns: {
        ...NO_COLUMNS,
        ...Object.fromEntries(Object.entries(columns ?? {}).filter(([, column]) => column)),
        ...(columns?.key === "" && { key: ROW_NUMBERS }),
      },
      header: header == null ? null : { line: header ? 1 : NO_HEADER, isFirst: header },
      decimalMark: decimalComma == null ? "" : decimalComma ? "," : ".",
      sheet: sheet ?? "",
      profile: profile ?? "CAR",
      unitWeights: unitWeights ?? false,
      words: weights?.map(({ word, weight }) => `${word} ${weight}`).join(", ") ?? "",
    },
    draft: {
      ...BLANK_REGISTRATION.draft,
      key: instance.key,
      texts: Object.fromEntries(texts),
      maximize: defined.goal === "MAXIMIZE",
    },
  };
}

/** What the instance has from side files or lists, and the form has not been given again. */
export function leftBehind(subject: Subject, { reading, draft }: Registration): string[] {
  const defined = definitionOf(subject);
  const hasRows = (list: unknown): boolean => !!list && (!Array.isArray(list) || list.length > 0);
  const tables = fieldsOfType(formOf(reading.problem).input, "table").filter(
    ([name]) => (defined[name] || hasRows(defined[name.replace(/File$/, "")])) && !draft.tables[name],
  );
  const isElementsLost = hasRows(defined.elements) && !draft.texts.elements;
  return [
    ...tables.map(([, { label }]) => label.toLowerCase()),
    ...(defined.graph?.coordinates && !reading.coordinates ? ["coordinates"] : []),
    ...(isElementsLost ? ["elements' keys and weights"] : []),
  ];
}
