// The slider whose range is the engine's limit.
import type { JSX } from "preact";
import { catalog } from "../engine/catalog";
import { Slider } from "./Fields";

interface Props {
  value: number;
  onChange: (value: number) => void;
}

export function GridSlider(props: Props): JSX.Element {
  const { min, max } = catalog.limits.grid;
  return <Slider {...props} label="Quantiles, M" min={min} max={max} step={1} shown={String(props.value)} />;
}
