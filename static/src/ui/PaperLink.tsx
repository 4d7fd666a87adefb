import type { ComponentChildren, JSX } from "preact";

const addresses = { arxiv: "https://arxiv.org/abs/2005.04868", journal: "https://doi.org/10.1016/j.ijforecast.2021.04.004" };

/** A link to Storti and Wang's paper. Anyone can read the copy on arXiv. */
export function PaperLink({ at = "arxiv", children }: { at?: keyof typeof addresses; children: ComponentChildren }): JSX.Element {
  return (
    <a href={addresses[at]} target="_blank" rel="noreferrer">
      {children}
    </a>
  );
}
