import type { ReactNode } from "react";
import { Spinner } from "./states.js";

interface ActionButtonProps {
  readonly className?: string;
  readonly title?: string;
  readonly "aria-label"?: string;
  readonly isBusy?: boolean;
  readonly isOff?: boolean;
  readonly icon?: ReactNode;
  readonly children?: ReactNode;
  onClick(): void;
}

/** A button that keeps the focus while it is busy or has nothing to do, which a `disabled` one would drop. */
export function ActionButton({ isBusy, isOff, icon, children, onClick, ...rest }: ActionButtonProps): ReactNode {
  const isIdle = !isBusy && !isOff;
  return (
    <button type="button" {...rest} aria-disabled={!isIdle} onClick={() => isIdle && onClick()}>
      {isBusy ? <Spinner /> : icon}
      {children}
    </button>
  );
}
