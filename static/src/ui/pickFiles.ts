/** Asks the user for files that have a purpose of their own, unlike those of the page's one file input. */
export function pickFiles(take: (files: File[]) => void, multiple = false): void {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple });
  input.onchange = () => input.files?.length && take([...input.files]);
  input.click();
}
