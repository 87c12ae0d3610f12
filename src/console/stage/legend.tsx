import type { ReactNode } from "react";
import type { Marks, UnknownMark } from "../model/marks.js";
import { formatNumber } from "../parts/format.js";

export type Sign = UnknownMark["state"] | "line" | "dot" | "dotted" | "ring";

const SHAPES: Record<Sign, ReactNode> = {
  line: <path d="M2 7h14" />,
  dot: <circle cx="9" cy="7" r="4" />,
  dotted: <path d="M2 7h15" />,
  ring: <circle cx="9" cy="7" r="5" />,
  unknown: <path d="M4 7l5-5 5 5-5 5z" />,
  revealed: <path d="M4 7l5-5 5 5-5 5z" />,
  surprise: <path d="M4 11.5l5-9 5 9z" />,
  unavailable: <path d="M5 3l8 8M13 3l-8 8" />,
};

export function stateWord(state: UnknownMark["state"], { isTrial }: Marks): string {
  return {
    unknown: "Unknown",
    revealed: isTrial ? "Tried" : "Revealed",
    surprise: "Surprise",
    unavailable: "Unavailable",
  }[state];
}

export function Signed({ sign, children }: { sign: Sign; children?: ReactNode }): ReactNode {
  return (
    <span className="signed">
      <svg className={`sign-${sign}`} width="18" height="14" aria-hidden="true">
        {SHAPES[sign]}
      </svg>
      {children}
    </span>
  );
}

export function Legend({ marks }: { marks: Marks }): ReactNode {
  const { solution, aside, unknowns } = marks;
  const countOf = (state: UnknownMark["state"]): number => unknowns.filter((mark) => mark.state === state).length;
  return (
    <footer className="legend">
      {solution && <Signed sign={solution.kind === "EDGE" ? "line" : "dot"}>{solution.name}</Signed>}
      {aside && <Signed sign={aside.kind === "EDGE" ? "dotted" : "ring"}>{aside.name}</Signed>}
      {(["unknown", "revealed", "surprise", "unavailable"] as const)
        .filter((state) => countOf(state) > 0)
        .map((state) => (
          <Signed key={state} sign={state}>
            {stateWord(state, marks)} <small>{formatNumber(countOf(state))}</small>
          </Signed>
        ))}
      <span className="note">Drag to pan, scroll to zoom</span>
    </footer>
  );
}
