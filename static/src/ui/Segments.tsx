import type { ComponentChildren, JSX } from "preact";
import { forgetTyping } from "./Fields";

interface Props<Value> {
  label: string;
  /** Hides the label from the eye, where the choices explain themselves. */
  bare?: boolean;
  /** A remark at the label's right. */
  aside?: ComponentChildren;
  choices: [value: Value, label: string][];
  value: Value;
  onChange: (value: Value) => void;
  /** A last segment, such as a field for any other value. */
  children?: ComponentChildren;
}

/** A few choices side by side, each one click away. */
export function Segments<Value>({ label, bare, aside, choices, value, onChange, children }: Props<Value>): JSX.Element {
  const choose = (choice: Value): void => {
    // A choice takes the place of anything that the last segment refused.
    if (children) forgetTyping();
    onChange(choice);
  };
  return (
    <fieldset class="segments">
      <legend class={bare ? "unseen" : undefined}>{label}</legend>
      {aside && <span class="aside">{aside}</span>}
      <div>
        {choices.map(([choice, text]) => (
          <button key={text} type="button" aria-pressed={choice === value} onClick={() => choose(choice)}>
            {text}
          </button>
        ))}
        {children}
      </div>
    </fieldset>
  );
}
