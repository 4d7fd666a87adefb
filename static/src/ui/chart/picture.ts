import uPlot from "uplot";
import { plotOptions } from "./options";
import type { ChartSpec } from "./spec";
import { colour, font, onPaper } from "./theme";

const margin = 16;
const line = 22;

/** In pixels: about a page's text, from a phone too. */
const leastWidth = 640;

/** A chart as a PNG for white paper: as zoomed, with its title and legend. It is drawn again, as the screen's may be dark. */
export function picture(shown: uPlot, spec: ChartSpec): Promise<Blob> {
  const canvas = onPaper((element) => {
    const options = plotOptions(() => spec, Math.max(shown.width, leastWidth), false);
    for (const [i, series] of options.series.entries()) series.show = shown.series[i].show;
    const plot = new uPlot(options, shown.data, element);
    const { min = 0, max = 0 } = shown.scales.x;
    // A batch draws at once.
    plot.batch(() => plot.setScale("x", { min, max }));
    const drawn = withTitleAndLegend(plot, spec);
    plot.destroy();
    return drawn;
  });
  return new Promise((resolve, reject) =>
    canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error("The browser would not make the picture.")))),
  );
}

function withTitleAndLegend(plot: uPlot, { title, traces }: ChartSpec): HTMLCanvasElement {
  const canvas = document.createElement("canvas");
  const pen = canvas.getContext("2d") as CanvasRenderingContext2D;
  pen.font = font(12);
  let [x, y] = [margin, margin + line + plot.height + line / 2];
  const keys = traces
    .filter((trace, i) => !trace.quiet && plot.series[i + 1].show)
    .map((trace) => {
      const width = 36 + pen.measureText(trace.label).width;
      if (x > margin && x + width > plot.width) [x, y] = [margin, y + line];
      x += width;
      return { trace, x: x - width, y };
    });

  const scale = uPlot.pxRatio;
  canvas.width = scale * (plot.width + 2 * margin);
  canvas.height = scale * (y + line);
  pen.scale(scale, scale);
  pen.fillStyle = colour("surface");
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.drawImage(plot.ctx.canvas, margin, margin + line, plot.width, plot.height);
  pen.textBaseline = "middle";
  pen.font = font(15, 600);
  pen.fillStyle = colour("ink");
  pen.fillText(title, margin, margin + 4, plot.width);
  pen.font = font(12);
  for (const key of keys) {
    pen.fillStyle = colour(key.trace.colour, key.trace.opacity);
    if (key.trace.style === "dots") pen.fill(new Path2D(`M${key.x + 3} ${key.y}a4 4 0 1 0 0-.01`));
    else if (key.trace.style === "dashed") for (const start of [0, 9]) pen.fillRect(key.x + start, key.y - 1, 5, 3);
    else pen.fillRect(key.x, key.y - 2, 14, 4);
    pen.fillStyle = colour("ink");
    pen.fillText(key.trace.label, key.x + 20, key.y, plot.width - 20);
  }
  return canvas;
}
