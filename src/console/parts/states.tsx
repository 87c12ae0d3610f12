import { CircleAlert, LoaderCircle, TriangleAlert } from "lucide-react";
import { type ReactNode, useEffect, useRef } from "react";
import { faultOf } from "../api/fault.js";
import { withLabels } from "./option-labels.js";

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

interface FaultNoteProps {
  readonly fault: Error | string | null | undefined;
  readonly id?: string;
  retry?(): void;
}

/** A refusal in its place, beside whatever caused it. It scrolls into sight when it appears. */
export function FaultNote({ fault, id, retry }: FaultNoteProps): ReactNode {
  const note = useRef<HTMLParagraphElement>(null);
  const message = typeof fault === "string" ? fault : fault && faultOf(fault).message;
  useEffect(() => {
    if (message) note.current?.scrollIntoView({ block: "nearest" });
  }, [message]);
  if (!message) return null;
  return (
    <p ref={note} className="fault" role="alert" id={id}>
      <CircleAlert size={14} />
      <span>{withLabels(message)}</span>
      {retry && (
        <button type="button" onClick={retry}>
          Try again
        </button>
      )}
    </p>
  );
}

/** Something that is no failure, but must not be overlooked. */
export function Caution({ children, action }: { children: ReactNode; action?: ReactNode }): ReactNode {
  if (!children) return null;
  return (
    <p className="caution">
      <TriangleAlert size={14} />
      <span>{children}</span>
      {action}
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
