import { signal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useId, useRef, useState } from "preact/hooks";
import { grouped, toPercent } from "./format";

interface FieldProps<Value, Changed = Value> {
  label: string;
  value: Value;
  onChange: (value: Changed) => void;
}

export type Choice = string | [value: string, label: string];

export function Options({ choices }: { choices: Choice[] }): JSX.Element[] {
  return choices.map((choice) => {
    const [value, label] = typeof choice === "string" ? [choice, choice] : choice;
    return (
      <option key={value} value={value}>
        {label}
      </option>
    );
  });
}

export function Select(
  props: FieldProps<string> & { choices: Choice[]; wide?: boolean; children?: ComponentChildren },
): JSX.Element {
  const id = useId();
  return (
    <div class={props.wide ? "field wide" : "field"}>
      <label for={id}>{props.label}</label>
      <select id={id} value={props.value} onChange={(event) => props.onChange(event.currentTarget.value)}>
        <Options choices={props.choices} />
        {props.children}
      </select>
    </div>
  );
}

interface SliderProps extends FieldProps<number> {
  min: number;
  max: number;
  step: number;
  /** The value in words. */
  shown: string;
}

export function Slider({ label, value, onChange, shown, ...range }: SliderProps): JSX.Element {
  const id = useId();
  return (
    <div class="field slider">
      <span>
        <label for={id}>{label}</label> <b>{shown}</b>
      </span>
      <input
        id={id}
        type="range"
        {...range}
        value={value}
        aria-valuetext={shown}
        onInput={(event) => onChange(event.currentTarget.valueAsNumber)}
      />
    </div>
  );
}

export function DateField({ label, value, onChange }: FieldProps<string | undefined>): JSX.Element {
  const id = useId();
  const change = (input: HTMLInputElement): void => {
    // A year is typed digit by digit, and each step is a valid date.
    if (!input.value.startsWith("0")) onChange(input.value || undefined);
  };
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <input id={id} type="date" max="9999-12-31" value={value ?? ""} onChange={(event) => change(event.currentTarget)} />
    </div>
  );
}

interface TypedProps<Value> extends FieldProps<Value | undefined> {
  /** What stands when the field is empty. */
  placeholder?: string;
  /** Shows and takes shares as percentages. */
  percent?: boolean;
  /** Writes thousands apart, as for money. */
  grouped?: boolean;
  /** Is never in the thousands, so 1,250 is refused. */
  small?: boolean;
  /** Is a share of one, which may be typed as 30% or 1/3. */
  share?: boolean;
  /** Hides the label from the eye. */
  bare?: boolean;
  /** Says what to type instead, if a number can't be used. */
  check?: (value: number) => string | undefined;
}

const typingPause = 400;
const typingRound = signal(0);

/** Makes every field show its value again, even the one being typed in. */
export function forgetTyping(): void {
  typingRound.value++;
}

/** Makes what is being typed count now. In Safari, a press on a button does not leave the field. */
export function finishTyping(): void {
  if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur();
}

/** If a field shows text that is not used, this says so, to follow "because". The answer is then not the one that was asked for. */
export function refusedField(): string | undefined {
  const label = document.querySelector<HTMLInputElement>(".field [aria-invalid=true]")?.labels?.[0]?.textContent;
  return label ? `the value in “${label}” can’t be used. Correct it, and try again.` : undefined;
}

/** Writes 30% or 1/3 as a decimal part of the whole. */
function withoutFraction(text: string, whole: number): string {
  const parts = /^\s*(-?[\d.]+)\s*(?:%|\/\s*([\d.]+))\s*$/.exec(text);
  return parts ? ((whole * Number(parts[1])) / Number(parts[2] ?? 100)).toPrecision(12) : text;
}

/** In a list with spaces, as "4,000, 12.5%" or a pasted column, a comma inside a number marks its thousands. */
function withoutGrouping(text: string): string {
  const items = text
    .replaceAll("%", "")
    .trim()
    .split(/,?[;\s]+/);
  return items
    .map((item) => (items.length > 1 && /^[-−]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(item) ? item.replaceAll(",", "") : item))
    .join(" ");
}

interface ListProps extends TypedProps<number[]> {
  single?: boolean;
  /** How many numbers it takes, if that is fixed. */
  length?: number;
}

/** Numbers typed with commas between them. They count after a pause in typing, on Enter or on leaving. */
export function ListField(props: ListProps): JSX.Element {
  const id = useId();
  const written = (props.value ?? []).map((value) => (props.percent ? toPercent(value) : value)).join(", ");
  const [typing, setTyping] = useState<{ text: string; round: number } | null>(null);
  const typed = typing?.round === typingRound.value ? typing.text : null;
  const text = typed ?? (props.grouped && written ? grouped(Number(written)) : written);
  const hasThousands = props.single && !props.small && !props.share && /^\s*[-−]?[1-9]\d{0,2}([, ]\d{3})+(\.\d*)?\s*$/.test(text);
  const listed = props.length ? withoutGrouping(text) : text;
  const plain = (hasThousands ? text.replace(/[, ]/g, "") : listed).replaceAll("−", "-");
  const items = (props.share ? withoutFraction(plain, props.percent ? 100 : 1) : plain)
    .replace(/%\s*$/, "")
    .split(/[,;\s]+/)
    .filter(Boolean)
    .map(Number);
  const areNumbers = items.every(Number.isFinite) && !(props.single && items.length > 1);
  const isMiscounted = !!props.length && items.length > 0 && items.length !== props.length;
  const advice = areNumbers
    ? (isMiscounted && `type ${props.length} numbers, not ${items.length}`) ||
      items.map((item) => props.check?.(item)).find(Boolean)
    : `type ${props.single ? "one number" : "numbers"} like ${props.share ? "1/3" : props.small ? "1.25" : "2500"} or 0.5`;
  const valid = typed === null || !advice;

  const commit = (): void => {
    if (typed === null || !valid || items.join(", ") === written) return;
    const values = items.map((item) => (props.percent ? Number((item / 100).toPrecision(12)) : item));
    props.onChange(values.length > 0 ? values : undefined);
  };
  const latestCommit = useRef(commit);
  latestCommit.current = commit;
  useEffect(() => {
    const timer = setTimeout(() => latestCommit.current(), typingPause);
    return () => clearTimeout(timer);
  }, [typed]);
  // A value set from elsewhere takes the place of what was typed.
  useEffect(() => {
    if (document.activeElement?.id !== id) setTyping(null);
  }, [written]);
  const finish = (): void => {
    commit();
    if (valid) setTyping(null);
  };

  return (
    <div class="field">
      <label for={id} class={props.bare ? "unseen" : undefined}>
        {props.label}
      </label>
      <input
        id={id}
        type="text"
        autocomplete="off"
        value={text}
        placeholder={props.placeholder}
        aria-invalid={!valid}
        aria-describedby={valid ? undefined : `${id}-fault`}
        onInput={(event) => setTyping({ text: event.currentTarget.value, round: typingRound.value })}
        onChange={finish}
        onBlur={finish}
      />
      {!valid && (
        <small id={`${id}-fault`} class="fault">
          Not used: {advice}.
        </small>
      )}
    </div>
  );
}

export function NumberField({ value, onChange, ...rest }: TypedProps<number>): JSX.Element {
  return (
    <ListField {...rest} single value={value === undefined ? undefined : [value]} onChange={(list) => onChange(list?.[0])} />
  );
}
