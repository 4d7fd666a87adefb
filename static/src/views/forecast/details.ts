import { chooseTab } from "../../ui/Tabs";

/** The label of the tabs under the answer. */
export const details = "Details of the forecast";

/** Opens one of them, and brings it into sight. */
export function showDetail(tab: string): void {
  chooseTab(details, tab);
  document.querySelector(".tabs")?.scrollIntoView({ behavior: "smooth" });
}
