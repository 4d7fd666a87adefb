// A browser is slow at the first use of code and of each font. An idle page gets that over with, on a sample's answer.
import { type JSX, render } from "preact";
import type { Forecast } from "../../workspace/analysis/analysis";
import { Answer } from "./Answer";
import { Head } from "./Head";
import { DrawnJourney } from "./MainChart";
import { windowAlone } from "./timeline";

/** The part is gone again within the same task, so nobody ever sees it. */
function drawUnseen(part: JSX.Element): void {
  const holder = document.body.appendChild(document.createElement("div"));
  try {
    render(<div class="forecast">{part}</div>, holder);
    holder.getBoundingClientRect();
  } finally {
    render(null, holder);
    holder.remove();
  }
}

export async function rehearse(analysis: Forecast, isIdle: () => boolean): Promise<void> {
  const nothing = (): void => {};
  const parts = [
    <Head key="head" analysis={analysis} />,
    <Answer key="answer" analysis={analysis} onCheck={nothing} />,
    <DrawnJourney key="chart" journey={{ analysis, timeline: windowAlone(analysis) }} isHeld={false} onHold={nothing} />,
  ];
  for (const part of parts) {
    await new Promise((wake) => setTimeout(wake));
    if (isIdle()) drawUnseen(part);
  }
}
