import { chooseTab, chosenTabs } from "../../ui/Tabs";

/** The label of the tabs under the answer. */
export const details = "Details of the forecast";

/** True if a place that an earlier release stored names a tab that is now part of Working. */
export function hasFormerTab(): boolean {
  return ["Parameters", "Methods"].includes(chosenTabs.value[details]);
}

/** Opens one of them, and brings it into sight. */
export function showDetail(tab: string): void {
  chooseTab(details, tab);
  document.querySelector(".tabs")?.scrollIntoView({ behavior: "smooth" });
}
