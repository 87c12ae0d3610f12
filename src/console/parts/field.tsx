import { type ReactNode, useId } from "react";
import { FaultNote } from "./states.js";

export interface Control {
  readonly id: string;
  readonly "aria-invalid": boolean;
  readonly "aria-describedby": string | undefined;
}

interface FieldProps {
  readonly label: string;
  readonly hint?: string;
  readonly fault?: string | null;
  children(control: Control): ReactNode;
}

export function FormField({ label, hint, fault, children }: FieldProps): ReactNode {
  const id = useId();
  const below = `${id}-below`;
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {children({ id, "aria-invalid": !!fault, "aria-describedby": fault || hint ? below : undefined })}
      <FaultNote fault={fault} id={below} />
      {hint && !fault && <small id={below}>{hint}</small>}
    </div>
  );
}

interface TextFieldProps extends Omit<FieldProps, "children"> {
  readonly value: string;
  readonly type?: "text" | "password";
  readonly autoFocus?: boolean;
  readonly placeholder?: string;
  onChange(value: string): void;
  onFocus?(): void;
}

export function TextField({ label, hint, fault, onChange, ...input }: TextFieldProps): ReactNode {
  return (
    <FormField label={label} hint={hint} fault={fault}>
      {(control) => (
        <input {...control} {...input} autoComplete="off" onChange={({ target }) => onChange(target.value)} />
      )}
    </FormField>
  );
}

export function LinesField({ label, hint, fault, value, onChange, onFocus }: TextFieldProps): ReactNode {
  return (
    <FormField label={label} hint={hint} fault={fault}>
      {(control) => (
        <textarea
          {...control}
          rows={2}
          value={value}
          onFocus={onFocus}
          onChange={({ target }) => onChange(target.value)}
        />
      )}
    </FormField>
  );
}

/** For a text that is costly to act on: it counts once its user presses Enter or leaves it. */
export function LazyField({ label, fault, placeholder, value, onChange }: TextFieldProps): ReactNode {
  const settle = ({ value: typed }: HTMLInputElement): void => {
    if (typed.trim() !== value) onChange(typed.trim());
  };
  return (
    <FormField label={label} fault={fault}>
      {(control) => (
        <input
          {...control}
          placeholder={placeholder}
          defaultValue={value}
          onBlur={({ target }) => settle(target)}
          onKeyDown={({ key, currentTarget }) => key === "Enter" && settle(currentTarget)}
        />
      )}
    </FormField>
  );
}

interface SelectFieldProps extends Omit<FieldProps, "children"> {
  readonly value: string;
  readonly options: readonly (readonly [value: string, name: string])[];
  readonly disabled?: boolean;
  onChange(value: string): void;
}

export function SelectField({ value, options, disabled, onChange, ...field }: SelectFieldProps): ReactNode {
  return (
    <FormField {...field}>
      {(control) => (
        <select {...control} value={value} disabled={disabled} onChange={({ target }) => onChange(target.value)}>
          {options.map(([option, name]) => (
            <option key={option} value={option}>
              {name}
            </option>
          ))}
        </select>
      )}
    </FormField>
  );
}

export function Check({
  checked,
  onChange,
  children,
}: {
  checked: boolean;
  onChange(checked: boolean): void;
  children: ReactNode;
}): ReactNode {
  return (
    <label className="check">
      <input type="checkbox" checked={checked} onChange={({ target }) => onChange(target.checked)} />
      {children}
    </label>
  );
}
