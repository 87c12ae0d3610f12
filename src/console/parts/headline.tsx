import type { ReactNode } from "react";

/** The one figure that a view is about. Screen readers hear it change. */
export function Headline({
  figure,
  beside,
  children,
}: {
  figure: string;
  beside?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <div className="headline">
      <p>
        <output>{figure}</output>
        {beside && <span>{beside}</span>}
      </p>
      <p className="note">{children}</p>
    </div>
  );
}
