import { ChevronLeft, ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import { formatNumber } from "../parts/format.js";

export function Scrubber({
  version,
  last,
  onChoose,
}: {
  version: number;
  last: number;
  onChoose(version: number): void;
}): ReactNode {
  return (
    <div className="row scrubber">
      <button type="button" aria-label="Previous version" disabled={version <= 1} onClick={() => onChoose(version - 1)}>
        <ChevronLeft size={14} />
      </button>
      <input
        type="range"
        className="fills"
        aria-label="Version"
        min={1}
        max={last}
        value={version}
        onChange={({ target }) => onChoose(target.valueAsNumber)}
      />
      <button type="button" aria-label="Next version" disabled={version >= last} onClick={() => onChoose(version + 1)}>
        <ChevronRight size={14} />
      </button>
      <span className="note">
        {formatNumber(version)} of {formatNumber(last)}
      </span>
    </div>
  );
}
