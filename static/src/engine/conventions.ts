import { conventions } from "./generated";

/** True if another convention takes this one's place: it is among those given, and is in use. */
export function isReplaced(name: string, given: object, uses: (option: string) => boolean): boolean {
  return conventions.some((option) => option.replaces === name && given[option.name as keyof object] && uses(option.name));
}
