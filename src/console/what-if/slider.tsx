import type { ReactNode } from "react";
import { UNAVAILABLE } from "../../core/model/values.js";
import type { UnknownRow } from "../model/unknown-rows.js";
import { formatNumber } from "../parts/format.js";
import { notchOf, sliderRange, usualValue, valueAtNotch } from "./slider-range.js";

interface SliderProps {
  readonly row: UnknownRow;
  readonly base: number;
  readonly value: number;
  readonly breakEven: number | null | undefined;
  onChange(value: number): void;
}

export function Slider({ row, base, value, breakEven, onChange }: SliderProps): ReactNode {
  const { key, about, weighted, canBeUnavailable } = row;
  const range = sliderRange(row, base);
  const { min, max, notches } = range;
  const isAvailable = value !== UNAVAILABLE;
  const restored = base === UNAVAILABLE ? usualValue(row) : base;
  const reading = isAvailable ? (weighted ? formatNumber(value) : "available") : "unavailable";
  const bend = breakEven == null ? null : `break-even ${formatNumber(breakEven)}`;
  const share = breakEven != null && breakEven >= min && breakEven <= max ? (breakEven - min) / (max - min) : null;
  return (
    <div className={value === base ? "slider" : "slider changed"}>
      <div className="row">
        <strong title={`${key}\n${about}`}>{key}</strong>
        <small className="fills">{bend && `▲ ${bend}`}</small>
        <span className="reading">{reading}</span>
        <input
          type="checkbox"
          role="switch"
          aria-checked={isAvailable}
          aria-label={`${key} is available`}
          checked={isAvailable}
          disabled={!canBeUnavailable}
          onChange={({ target }) => onChange(target.checked ? restored : UNAVAILABLE)}
        />
      </div>
      {weighted && (
        <div className="track">
          <input
            type="range"
            aria-label={key}
            aria-valuetext={[reading, bend].filter(Boolean).join(", ")}
            min={0}
            max={notches}
            value={notchOf(range, isAvailable ? value : restored)}
            disabled={!isAvailable}
            onChange={({ target }) => onChange(valueAtNotch(range, target.valueAsNumber))}
          />
          {share !== null && <span className="break-even" style={{ left: `calc(8px + ${share} * (100% - 16px))` }} />}
        </div>
      )}
    </div>
  );
}
