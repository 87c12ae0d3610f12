import type { ReactNode } from "react";

/** The one figure that a view is about. Screen readers hear it change. */
export function Headline({
  figure,
  beside,
  isStale,
  children,
}: {
  figure: string;
  beside?: ReactNode;
  /** Whether a newer figure is on its way. */
  isStale?: boolean;
  children: ReactNode;
}): ReactNode {
  return (
    <div className="headline" aria-busy={isStale}>
      <p>
        <output>{figure}</output>
        {beside && <span>{beside}</span>}
      </p>
      <p className="note">{children}</p>
    </div>
  );
}
