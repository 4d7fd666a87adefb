import uPlot from "uplot";
import type { Colour } from "./spec";
import { colour, font } from "./theme";

export interface Point {
  y: number;
  text: string;
  colour: Colour;
}

const lineHeight = 17;

/** Draws notes on a chart's canvas, so that they are in its PNG and in print. Sizes are in CSS pixels. */
export class Painter {
  readonly pen: CanvasRenderingContext2D;
  readonly box: { left: number; top: number; width: number; height: number };

  constructor(readonly plot: uPlot) {
    const { left, top, width, height } = plot.bbox;
    const ratio = uPlot.pxRatio;
    this.box = { left: left / ratio, top: top / ratio, width: width / ratio, height: height / ratio };
    this.pen = plot.ctx;
  }

  /** Runs the drawing, and leaves the canvas as uPlot expects it. */
  paint(draw: (painter: Painter) => void): void {
    this.pen.save();
    this.pen.scale(uPlot.pxRatio, uPlot.pxRatio);
    this.pen.setLineDash([]);
    this.pen.textBaseline = "middle";
    draw(this);
    this.pen.restore();
  }

  x(value: number): number {
    return this.box.left + this.plot.valToPos(value, "x");
  }

  y(value: number): number {
    return this.box.top + this.plot.valToPos(value, "y");
  }

  private shows(value: number): boolean {
    return Math.abs(this.plot.valToPos(value, "x") - this.box.width / 2) <= this.box.width / 2 + 1;
  }

  /** Tints the chart between two places. */
  band(from: number, to: number, name: Colour): void {
    const { left, top, width, height } = this.box;
    const [start, end] = [Math.max(left, this.x(from)), Math.min(left + width, this.x(to))];
    this.pen.fillStyle = colour(name, 0.05);
    if (end > start) this.pen.fillRect(start, top, end - start, height);
  }

  /** A vertical line from the axis up to a height in pixels, or to the top. */
  rule(at: number, name: Colour, { width = 1, top = this.box.top } = {}): void {
    this.pen.fillStyle = colour(name);
    if (this.shows(at)) this.pen.fillRect(this.x(at) - width / 2, top, width, this.box.top + this.box.height - top);
  }

  /** A vertical bar between two values, cut to the chart. */
  span(at: number, ends: number[], name: Colour, width = 5): void {
    const { top, height } = this.box;
    const [lower, upper] = ends.map((end) => Math.max(top, Math.min(top + height, this.y(end))));
    this.pen.fillStyle = colour(name, 0.4);
    if (this.shows(at)) this.pen.fillRect(this.x(at) - width / 2, upper, width, lower - upper);
  }

  disc(x: number, y: number, radius: number, name: Colour, isHollow = false): void {
    const { pen } = this;
    pen.beginPath();
    pen.arc(x, y, radius, 0, 2 * Math.PI);
    [pen.fillStyle, pen.strokeStyle] = isHollow ? [colour("surface"), colour(name)] : [colour(name), colour("surface")];
    pen.lineWidth = 1.5;
    pen.fill();
    pen.stroke();
  }

  width(text: string): number {
    this.pen.font = font(12, 600);
    return this.pen.measureText(text).width;
  }

  /** Text on a patch of the background, kept within the canvas. */
  label(text: string, x: number, y: number, name: Colour, align: "left" | "centre" | "right" = "left"): void {
    const { pen } = this;
    const width = this.width(text);
    const left = Math.max(2, Math.min(this.plot.width - width - 2, x - { left: 0, centre: width / 2, right: width }[align]));
    pen.fillStyle = colour("surface", 0.88);
    pen.fillRect(left - 3, y - lineHeight / 2, width + 6, lineHeight);
    pen.fillStyle = colour(name);
    pen.textAlign = "left";
    pen.fillText(text, left, y + 0.5);
  }

  /** Points above one another. Their texts stand apart at their right, or in the top left corner if that is too tight. */
  points(at: number, points: Point[]): void {
    if (!this.shows(at)) return;
    const { left, top, height } = this.box;
    const x = this.x(at);
    const fitsRight = points.every(({ text }) => x + 10 + this.width(text) <= this.plot.width);
    const downward = points.toSorted((a, b) => b.y - a.y);
    let above = top - lineHeight / 2;
    downward.forEach(({ y, text, colour: name }, i) => {
      const lowest = top + height - (downward.length - i - 0.5) * lineHeight;
      above = Math.min(Math.max(fitsRight ? this.y(y) : 0, above + lineHeight), lowest);
      this.label(text, fitsRight ? x + 10 : left + 4, above, name);
    });
    for (const { y, colour: name } of points) this.disc(x, this.y(y), 5, name);
  }
}
