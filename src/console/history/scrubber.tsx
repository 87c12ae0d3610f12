import { ChevronLeft, ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import { ActionButton } from "../parts/action-button.js";
import { formatNumber } from "../parts/format.js";

interface ScrubberProps {
  readonly version: number;
  readonly last: number;
  /** Whether it moves on by itself to each new version. */
  readonly isFollowing: boolean;
  /** Null for following. */
  onChoose(version: number | null): void;
}

export function Scrubber({ version, last, isFollowing, onChoose }: ScrubberProps): ReactNode {
  return (
    <div className="row scrubber">
      <ActionButton
        aria-label="Previous version"
        icon={<ChevronLeft size={14} />}
        isOff={version <= 1}
        onClick={() => onChoose(version - 1)}
      />
      <input
        type="range"
        className="fills"
        aria-label="Version"
        min={1}
        max={last}
        value={version}
        onChange={({ target }) => onChoose(target.valueAsNumber)}
      />
      <ActionButton
        aria-label="Next version"
        icon={<ChevronRight size={14} />}
        isOff={version >= last}
        onClick={() => onChoose(version + 1)}
      />
      <span className="note">
        {formatNumber(version)} of {formatNumber(last)}
      </span>
      <ActionButton title="Shows each new version as it comes" isOff={isFollowing} onClick={() => onChoose(null)}>
        Newest
      </ActionButton>
    </div>
  );
}
