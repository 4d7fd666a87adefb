import { signal } from "@preact/signals";

const dark = matchMedia("screen and (prefers-color-scheme: dark)");

/** Changes when charts need new colours: a canvas can't follow the style sheet by itself. */
export const isDark = signal(dark.matches);
dark.addEventListener("change", () => {
  isDark.value = dark.matches;
});

export function colour(name: string, opacity = 1): string {
  const hex = getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
  const full = hex.length === 4 ? hex.replace(/\w/g, "$&$&") : hex;
  return (
    full +
    Math.round(255 * opacity)
      .toString(16)
      .padStart(2, "0")
  );
}

export function font(size: number, weight = 400): string {
  return `${weight} ${size}px ${getComputedStyle(document.body).fontFamily}`;
}
