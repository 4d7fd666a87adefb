import type { JSX } from "preact";
import { Segments } from "../../ui/Segments";
import { goTo, type View, view } from "../../workspace/state/route";

/** Switches between backtesting the catalog's models and judging forecasts made elsewhere. */
export function Whose(): JSX.Element {
  return (
    <Segments<View>
      bare
      label="What to test"
      choices={[
        ["backtest", "Our models"],
        ["judge", "Your forecasts"],
      ]}
      value={view.value}
      onChange={goTo}
    />
  );
}
