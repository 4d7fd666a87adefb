import { signal } from "@preact/signals";

const dark = matchMedia("screen and (prefers-color-scheme: dark)");

/** Changes when charts need new colours: a canvas can't follow the style sheet by itself. */
export const isDark = signal(dark.matches);
dark.addEventListener("change", () => {
  isDark.value = dark.matches;
});

const styles = new Map<string, string>();

/** While it is set, colours come from this element and not from the page. */
let paper: HTMLElement | undefined;

/** Draws in the light colours whatever the screen's, into an element that nobody sees. */
export function onPaper<Drawn>(draw: (element: HTMLElement) => Drawn): Drawn {
  paper = document.body.appendChild(document.createElement("div"));
  paper.className = "paper unseen";
  try {
    return draw(paper);
  } finally {
    paper.remove();
    paper = undefined;
  }
}

/** Asking the browser for a style makes it work out the whole page's, so each is asked for once. */
function styleOf(property: string): string {
  const key = `${dark.matches && !paper} ${property}`;
  const value =
    styles.get(key) ||
    getComputedStyle(paper ?? document.body)
      .getPropertyValue(property)
      .trim();
  styles.set(key, value);
  return value;
}

export function colour(name: string, opacity = 1): string {
  const hex = styleOf(`--${name}`);
  const full = hex.length === 4 ? hex.replace(/\w/g, "$&$&") : hex;
  return (
    full +
    Math.round(255 * opacity)
      .toString(16)
      .padStart(2, "0")
  );
}

export function font(size: number, weight = 400): string {
  return `${weight} ${size}px ${styleOf("font-family")}`;
}
