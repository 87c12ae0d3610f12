import { type ReactNode, useState } from "react";
import { NO_LIMIT, UNAVAILABLE } from "../../core/model/values.js";
import type { Setting } from "../edits/edits.js";
import { describeValue, type UnknownRow } from "../model/unknown-rows.js";
import { formatNumber } from "../parts/format.js";
import { ItemName, namesOf } from "../parts/item-name.js";
import { notchOf, sliderRange, usualValue, valueAtNotch } from "./slider-range.js";

interface SliderProps {
  readonly row: UnknownRow;
  /** NaN while it is pending, when `base` is assumed in its place. */
  readonly recorded: number;
  readonly base: number;
  readonly value: number;
  readonly setting: Setting | undefined;
  readonly breakEven: number | null | undefined;
  onChange(setting: Setting | null): void;
}

export function Slider({ row, recorded, base, value, setting, breakEven, onChange }: SliderProps): ReactNode {
  const { key, about, weighted, index } = row;
  // While its field has the focus, the text stays as typed, even where it is no edit.
  const [typed, setTyped] = useState<string | null>(null);
  const [reached, setReached] = useState(value);
  const range = sliderRange(row, [base, reached, breakEven ?? Number.NaN]);
  const { min, max, notches } = range;
  const isAvailable = value !== UNAVAILABLE;
  const restored = base === UNAVAILABLE ? usualValue(row) : base;
  const reading = describeValue(value, weighted);
  const bend = breakEven == null ? null : `break-even ${formatNumber(breakEven)}`;
  const share = breakEven != null && breakEven >= min && breakEven <= max ? (breakEven - min) / (max - min) : null;
  const shown = setting && "text" in setting ? setting.text : value === NO_LIMIT ? "" : reading.replaceAll(",", "");
  const text = typed ?? shown;

  function type(entered: string): void {
    setTyped(entered);
    if (Number.isFinite(Number(entered))) setReached(Number(entered));
    onChange(entered.trim() === "" || Number(entered) === recorded ? null : { text: entered });
  }

  function slide(notch: number): void {
    const slid = valueAtNotch(range, notch);
    onChange(slid === recorded ? null : { text: String(slid) });
  }

  function toggle(isOn: boolean): void {
    if (isOn === (base !== UNAVAILABLE)) onChange(null);
    else if (!isOn) onChange({ state: "unavailable" });
    else onChange(restored === row.byDefault ? { state: "available" } : { text: String(restored) });
  }

  const remark = bend
    ? `▲ ${bend}`
    : index < 0
      ? "not an unknown"
      : !setting && Number.isNaN(recorded)
        ? "assumed"
        : null;
  return (
    <div className={setting ? "slider changed" : "slider"}>
      <div className="row">
        <span className="what" title={about}>
          <ItemName
            name={key}
            about={index < 0 || namesOf(key, about)[0] !== key ? about : null}
            remark={remark}
            lead={(first) => <strong>{first}</strong>}
          />
        </span>
        {weighted && isAvailable ? (
          <input
            className="number"
            inputMode="decimal"
            aria-label={`Value of ${key}`}
            placeholder={reading}
            size={Math.max(5, text.length)}
            value={text}
            onChange={({ target }) => type(target.value)}
            onBlur={() => setTyped(null)}
          />
        ) : (
          <span className="reading">{reading}</span>
        )}
        <input
          type="checkbox"
          role="switch"
          aria-checked={isAvailable}
          aria-label={`${key} is available`}
          checked={isAvailable}
          onChange={({ target }) => toggle(target.checked)}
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
            onChange={({ target }) => slide(target.valueAsNumber)}
          />
          {share !== null && <span className="break-even" style={{ left: `calc(8px + ${share} * (100% - 16px))` }} />}
        </div>
      )}
    </div>
  );
}
