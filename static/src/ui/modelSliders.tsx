// The sliders whose ranges are the engine's limits.
import type { JSX } from "preact";
import { catalog } from "../engine/catalog";
import { Slider } from "./Fields";
import { level } from "./format";

interface Props {
  value: number;
  onChange: (value: number) => void;
}

export function LevelSlider(props: Props & { label: string }): JSX.Element {
  return <Slider {...props} min={0.005} max={0.1} step={0.005} shown={level(props.value)} />;
}

export function GridSlider(props: Props): JSX.Element {
  const { min, max } = catalog.limits.grid;
  return <Slider {...props} label="Quantiles, M" min={min} max={max} step={1} shown={String(props.value)} />;
}
