// The icon: four bars of a tail, the last one in the colour of ES.
import { PNG } from "pngjs";

interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
  fill: string;
}

const side = 32;
const boxes: Box[] = [
  { x: 0, y: 0, width: side, height: side, fill: "#12314b" },
  ...[3, 6, 11, 18].map((height, i) => ({ x: 6.5 + 5 * i, y: 25 - height, width: 4, height, fill: i ? "#ffffff" : "#f59a56" })),
];

function svg(): string {
  const rects = boxes.map(
    ({ x, y, width, height, fill }, i) =>
      `<rect x="${x}" y="${y}" width="${width}" height="${height}" rx="${i ? 0.6 : 7}" fill="${fill}"/>`,
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${side} ${side}">${rects.join("")}</svg>`;
}

function png(size: number): Buffer {
  const image = new PNG({ width: size, height: size });
  const scale = size / side;
  for (const { x, y, width, height, fill } of boxes) {
    for (let row = y * scale; row < (y + height) * scale; row++) {
      const start = 4 * (row * size + x * scale);
      image.data.fill(`${fill.slice(1)}ff`, start, start + 4 * width * scale, "hex");
    }
  }
  return PNG.sync.write(image);
}

export const icons = new Map<string, string | Buffer>([
  ["icon.svg", svg()],
  ["icon-192.png", png(192)],
  ["icon-512.png", png(512)],
]);
