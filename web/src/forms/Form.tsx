import { useLayoutEffect, useRef } from "preact/hooks";
import { rounded } from "../model/geometry";
import { type Entry, isEntry, isList, type Value } from "../model/mission";
import { sentence } from "../model/words";

/** One key of the mission file. */
export interface Field {
  key: string;
  label: string;
  unit?: string;
  /** A ramp is a number, or a pair that runs from a shot's start to its end. */
  kind?: "number" | "text" | "ramp" | "point" | "flag";
  options?: readonly string[];
  /** What leaving it out means, for a choice that may be left out. */
  blank?: string;
  /** What must change with it. */
  patch?: (value: Value | undefined) => Entry;
  /** What to show, for a field that is not a key of its own. */
  value?: Value;
}

interface FormProps {
  fields: readonly Field[];
  /** As the file has it. */
  given: Entry;
  /** With the defaults filled in, which show in grey. */
  filled?: Entry;
  /** A key whose value is undefined is to be removed. */
  onChange: (patch: Entry) => void;
}

export function Form({ fields, given, filled = {}, onChange }: FormProps) {
  return (
    <div class="form">
      {fields.map((field) => {
        const set = (value: Value | undefined) => onChange(field.patch?.(value) ?? { [field.key]: value });
        return (
          <Control key={field.key} field={field} value={field.value ?? given[field.key]} usual={filled[field.key]} set={set} />
        );
      })}
    </div>
  );
}

const textOf = (value: Value | undefined) => (typeof value === "string" || typeof value === "number" ? String(value) : "");
const hintOf = (value: Value | undefined) => textOf(typeof value === "number" ? rounded(value, 2) : value);

/** Anything but a plain number, such as 1:30 or 1,5, goes to the mission's reader as it was typed. */
const numberOf = (text: string) => (text === "" ? undefined : /^[-+]?(\d+\.?\d*|\.\d+)$/.test(text) ? Number(text) : text);

interface ControlProps {
  field: Field;
  value: Value | undefined;
  usual: Value | undefined;
  set: (value: Value | undefined) => void;
}

function Control({ field: { label, unit, kind = "number", options, blank }, value, usual, set }: ControlProps) {
  const name = (
    <span>
      {label} {unit && <em>{unit}</em>}
    </span>
  );
  if (options) {
    const chosen = textOf(value ?? (blank === undefined ? usual : undefined));
    return (
      <label class="field">
        {name}
        <select aria-label={label} value={chosen} onChange={({ currentTarget }) => set(currentTarget.value || undefined)}>
          {blank !== undefined && <option value="">{blank}</option>}
          {[...new Set([...options, chosen])].filter(Boolean).map((option) => (
            <option value={option}>{kind === "text" ? option : sentence(option)}</option>
          ))}
        </select>
      </label>
    );
  }

  if (kind === "flag") {
    return (
      <label class="field flag">
        <input
          type="checkbox"
          checked={(value ?? usual) === true}
          onChange={({ currentTarget }) => set(currentTarget.checked || undefined)}
        />
        {name}
      </label>
    );
  }

  if (kind === "text" || kind === "number") {
    return (
      <label class="field">
        {name}
        <Input
          label={label}
          value={value}
          usual={usual}
          steps={kind === "number"}
          commit={(text) => set(kind === "text" ? text || undefined : numberOf(text))}
        />
      </label>
    );
  }

  return (
    <div class="field whole">
      {name}
      <div class="parts">{(kind === "ramp" ? rampInputs : pointInputs)(label, value, usual, set)}</div>
    </div>
  );
}

function rampInputs(label: string, value: Value | undefined, usual: Value | undefined, set: ControlProps["set"]) {
  const [from, to] = isList(value) ? value : [value];
  const [usualFrom, usualTo] = isList(usual) ? usual : [usual, usual];
  const join = (start: Value | undefined, end: Value | undefined) => (end === undefined ? start : [start ?? usualFrom ?? 0, end]);
  const keptTo = value === undefined && isList(usual) ? usualTo : to;
  return [
    <Input
      label={label}
      value={from}
      usual={usualFrom}
      steps
      commit={(text) => set(text === "" ? undefined : join(numberOf(text), keptTo))}
    />,
    <small>to</small>,
    <Input label={`${label} at the end`} value={to} usual={usualTo} steps commit={(text) => set(join(from, numberOf(text)))} />,
  ];
}

function pointInputs(label: string, value: Value | undefined, usual: Value | undefined, set: ControlProps["set"]) {
  const part = (name: string, given: Value | undefined, hint: Value | undefined, put: (typed: Value | undefined) => void) => [
    <small>{name}</small>,
    <Input label={`${label} ${name}`} value={given} usual={hint} steps commit={(text) => put(numberOf(text))} />,
  ];
  if (isEntry(value)) {
    return ["lat", "lon"].map((key) => part(key, value[key], undefined, (typed) => set({ ...value, [key]: typed ?? 0 })));
  }

  const [given, hints] = [isList(value) ? value : [], isList(usual) ? usual : []];
  const whole = given.length > 0 ? given : hints.map((hint) => (typeof hint === "number" ? rounded(hint) : hint));
  return ["east", "north", "up"]
    .slice(0, Math.max(2, given.length, hints.length))
    .map((name, axis) =>
      part(name, given[axis], hints[axis], (typed) =>
        set(
          [whole[0] ?? 0, whole[1] ?? 0, ...whole.slice(2)].toSpliced(
            axis,
            1,
            ...(typed === undefined && axis === 2 ? [] : [typed ?? 0]),
          ),
        ),
      ),
    );
}

interface InputProps {
  label: string;
  value: Value | undefined;
  usual: Value | undefined;
  /** Up and Down step it. */
  steps: boolean;
  commit: (text: string) => void;
}

/** It commits on Enter or on leaving, and a plan that arrives meanwhile does not disturb the typing. */
function Input({ label, value, usual, steps, commit }: InputProps) {
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (input.current) input.current.value = textOf(value);
  }, [value]);

  const step = (event: KeyboardEvent) => {
    const [by, now] = [{ ArrowUp: 1, ArrowDown: -1 }[event.key], value ?? usual];
    if (!steps || by === undefined || typeof now !== "number") return;
    event.preventDefault();
    commit(String(rounded(now + by * (event.shiftKey ? 10 : 1), 7)));
  };
  return (
    <input
      ref={input}
      aria-label={label}
      placeholder={hintOf(usual)}
      autocomplete="off"
      onKeyDown={step}
      onChange={({ currentTarget }) => commit(currentTarget.value.trim())}
    />
  );
}
