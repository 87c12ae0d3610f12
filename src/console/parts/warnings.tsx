import type { ReactNode } from "react";
import { withLabels } from "./option-labels.js";
import { Caution } from "./states.js";

interface Reading {
  readonly input: string;
  readonly format: string;
  readonly used: unknown;
  readonly ignored: readonly string[];
}

export function Warnings({ warnings }: { warnings: readonly { message: string }[] | undefined }): ReactNode {
  return [...new Set(warnings?.map(({ message }) => message))].map((message) => (
    <Caution key={message}>{withLabels(message)}</Caution>
  ));
}

/** For each file, which column filled which role, and which were left unread. */
export function FileReadings({ readings }: { readings: readonly Reading[] }): ReactNode {
  return readings.filter(hasColumns).map(({ input, format, used, ignored }) => (
    <p key={input} className="row wraps readings">
      <span className="note">
        {input} · {format.replace("_", " ")}
      </span>
      {Object.entries(used as Record<string, string>).map(([role, column]) => (
        <span key={role} className="badge">
          {role}: <strong>{column}</strong>
        </span>
      ))}
      {ignored.length > 0 && <span className="note">Not read: {ignored.join(", ")}</span>}
    </p>
  ));
}

export function hasColumns({ used, ignored }: Reading): boolean {
  return Object.keys(used as object).length + ignored.length > 0;
}
