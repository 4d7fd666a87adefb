// Turns the guide and the reference into one HTML document. It needs no script: its styles show the page that the address names.
import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { tex } from "@mdit/plugin-tex";
import Slugger from "github-slugger";
import MarkdownIt, { type Token } from "markdown-it";
import temml from "temml";

/** The parts' folders in docs/, with their titles. Each has a README.md that links its pages in order. */
const parts = { guide: "Guide", reference: "Reference" };

/** Gives the address of a picture, from its path in docs/. */
export type PictureAddress = (path: string) => string;

interface Page {
  /** The path in docs/ without .md, or the folder alone for its README. */
  id: string;
  title: string;
  html: string;
  /** The ids of the pages that it links to, in order. */
  linked: string[];
}

const markdown = new MarkdownIt({ html: true }).use(tex, {
  // The content security policy allows no style attributes.
  render: (formula: string, displayMode: boolean) =>
    temml.renderToString(formula, { displayMode, throwOnError: true }).replace(/ style="[^"]*"/g, ""),
});
// A keyboard can scroll only what it can reach.
markdown.renderer.rules.table_open = () => '<div class="scrolls" tabindex="0"><table>';
markdown.renderer.rules.table_close = () => "</table></div>";

const idOf = (path: string): string => path.replace(/(\/README)?\.md$/, "");

function renderPage(path: string, pictureAddress: PictureAddress): Page {
  const id = idOf(path);
  const tokens = markdown.parse(readFileSync(`../docs/${path}`, "utf8"), {});
  const beside = (target: string): string => posix.join(posix.dirname(path), target);
  const linked: string[] = [];
  const slugger = new Slugger();

  function pointIntoManual(link: Token): void {
    const address = link.attrGet("href") ?? "";
    if (URL.canParse(address)) return;
    const [file, section] = address.split("#");
    const page = file ? idOf(beside(file)) : id;
    linked.push(page);
    link.attrSet("href", section ? `#${page}/${section}` : `#${page}`);
  }

  for (const [i, token] of tokens.entries()) {
    if (token.type === "heading_open") token.attrSet("id", `${id}/${slugger.slug(tokens[i + 1].content)}`);
    if (token.attrGet("style")) token.attrs = [["class", "number"]];
    for (const child of token.children ?? []) {
      if (child.type === "link_open") pointIntoManual(child);
      if (child.type === "image") {
        child.attrSet("src", pictureAddress(beside(child.attrGet("src") ?? "")));
        child.attrSet("loading", "lazy");
      }
    }
  }
  const html = markdown.renderer.render(tokens, markdown.options, {}).replaceAll("<pre>", '<pre tabindex="0">');
  return { id, title: markdown.renderInline(tokens[1].content), html, linked };
}

function renderPart(folder: string, pictureAddress: PictureAddress): string[] {
  const contents = renderPage(`${folder}/README.md`, pictureAddress);
  const ids = new Set(contents.linked.filter((id) => id.startsWith(`${folder}/`)));
  const pages = [contents, ...[...ids].map((id) => renderPage(`${id}.md`, pictureAddress))];
  return pages.map((page) => {
    const links = pages.map(({ id, title }) => `<a href="#${id}"${id === page.id ? ' aria-current="page"' : ""}>${title}</a>`);
    return `<article id="${page.id}"><nav aria-label="Pages">${links.join("")}</nav><div class="text">${page.html}</div></article>`;
  });
}

/** `head` has the policy and the styles. */
export function manual(head: string, pictureAddress: PictureAddress): string {
  const links = Object.entries(parts).map(([folder, title]) => `<a href="#${folder}">${title}</a>`);
  const pages = Object.keys(parts).flatMap((folder) => renderPart(folder, pictureAddress));
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<meta name="referrer" content="no-referrer">
<title>Tailweight’s manual</title>
${head}
</head>
<body>
<header><strong>Tailweight’s manual</strong><nav aria-label="Parts">${links.join("")}</nav></header>
<main>${pages.join("\n")}</main>
</body>
</html>
`;
}
