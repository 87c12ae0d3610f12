import { CircleAlert, LoaderCircle } from "lucide-react";
import type { ReactNode } from "react";
import { faultOf } from "../api/fault.js";

export function Spinner(): ReactNode {
  return <LoaderCircle className="spinner" size={16} />;
}

export function Loading({ children }: { children: ReactNode }): ReactNode {
  return (
    <div className="state" role="status">
      <Spinner />
      <p>{children}</p>
    </div>
  );
}

export function Empty({
  title,
  children,
  action,
}: {
  title: string;
  children?: ReactNode;
  action?: ReactNode;
}): ReactNode {
  return (
    <div className="state">
      <strong>{title}</strong>
      {children && <p>{children}</p>}
      {action}
    </div>
  );
}

export function Failed({ title, error, retry }: { title: string; error: Error; retry?(): void }): ReactNode {
  return (
    <div className="state failed" role="alert">
      <CircleAlert size={20} />
      <strong>{title}</strong>
      <p>{faultOf(error).message}</p>
      <button type="button" onClick={retry ?? (() => location.reload())}>
        Try again
      </button>
    </div>
  );
}

/** A refusal in its place, beside whatever caused it. */
export function FaultNote({ fault, id }: { fault: Error | string | null | undefined; id?: string }): ReactNode {
  if (!fault) return null;
  return (
    <p className="fault" role="alert" id={id}>
      <CircleAlert size={14} />
      <span>{typeof fault === "string" ? fault : faultOf(fault).message}</span>
    </p>
  );
}

/** Without a share, the work has no known end. */
export function Progress({ label, share }: { label: string; share?: number }): ReactNode {
  return (
    <label className="progress">
      <span>{label}</span>
      <progress value={share} />
    </label>
  );
}
