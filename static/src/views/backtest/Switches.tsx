import type { JSX } from "preact";

interface Props {
  isOn?: boolean;
  /** Off is undefined, as a setting that was never chosen is. */
  onChange: (isOn: true | undefined) => void;
}

export function Switch({ label, isOn, onChange }: Props & { label: string }): JSX.Element {
  return (
    <div class="fields">
      <label class="switch wide">
        <input type="checkbox" checked={!!isOn} onChange={(event) => onChange(event.currentTarget.checked || undefined)} />
        {label}
      </label>
    </div>
  );
}

export function CombineSwitch(props: Props): JSX.Element {
  return <Switch label="Combine the models" {...props} />;
}
