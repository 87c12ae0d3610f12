import { FileText, Upload, X } from "lucide-react";
import { type DragEvent, type ReactNode, useId, useState } from "react";
import { formatBytes } from "./format.js";
import { FaultNote } from "./states.js";

interface FileFieldProps {
  readonly label: string;
  readonly hint?: string;
  readonly file: File | null;
  readonly fault?: string | null;
  readonly isLarge?: boolean;
  onChange(file: File | null): void;
}

/** Takes a file by a drop, a click or the keyboard. */
export function FileField({ label, hint, file, fault, isLarge, onChange }: FileFieldProps): ReactNode {
  const faultId = useId();
  const [isOver, setOver] = useState(false);

  function drag(event: DragEvent): void {
    event.preventDefault();
    setOver(event.type === "dragover");
    if (event.type === "drop" && event.dataTransfer.files[0]) onChange(event.dataTransfer.files[0]);
  }

  const Icon = file ? FileText : Upload;
  return (
    <div className="field">
      <div className={`drop${isLarge ? " large" : ""}${isOver ? " over" : ""}${file ? " filled" : ""}`}>
        <label onDragOver={drag} onDragLeave={drag} onDrop={drag}>
          <Icon size={isLarge ? 22 : 15} />
          <strong>{file?.name ?? label}</strong>
          <small>{file ? formatBytes(file.size) : hint}</small>
          <input
            type="file"
            className="unseen"
            aria-label={label}
            aria-invalid={!!fault}
            aria-describedby={fault ? faultId : undefined}
            onChange={({ target }) => {
              if (target.files?.[0]) onChange(target.files[0]);
              target.value = "";
            }}
          />
        </label>
        {file && (
          <button type="button" className="quiet" aria-label={`Remove ${file.name}`} onClick={() => onChange(null)}>
            <X size={14} />
          </button>
        )}
      </div>
      <FaultNote fault={fault} id={faultId} />
    </div>
  );
}
