/** Whether a fragment is meant as a link to an analysis, however mangled, and not as an anchor such as #main. */
export function isLink(fragment: string): boolean {
  const [start] = fragment.split(/[?&]/);
  return /^(?:[^a-z\d]|%[\da-f]{2})*v\d+(?:\.|%2E|%252E)/i.test(start) || /[\w-]{80}/.test(start);
}

const tracking =
  /^(?:utm_\w*|mtm_\w*|(?:fb|g|d|ms|tw|tt|y)clid|msclkid|[gw]braid|gad_\w+|srsltid|igshid|li_fat_id|mc_[ce]id|mkt_tok|_ga|_gl|_hs(?:enc|mi))$/i;

/** The page's query string, which some course sites need in order to serve the file, less tracking parameters. */
export function keptQuery(): string {
  const kept = location.search
    .slice(1)
    .split("&")
    .filter((parameter) => parameter && !tracking.test(parameter.split("=")[0]));
  return kept.length > 0 ? `?${kept.join("&")}` : "";
}

export function pageAddress(): string {
  return location.href.split(/[?#]/)[0] + keptQuery();
}
