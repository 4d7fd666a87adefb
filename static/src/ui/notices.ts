import { signal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { Cancelled } from "../engine/client";

export interface Problem {
  message: string;
  /** Controls that may settle it. */
  remedy?: ComponentChildren;
}

export interface Action {
  label: string;
  run: () => void;
  /** The offer stands only while this is true. */
  holds?: () => boolean;
}

export interface Toast {
  message: string;
  action?: Action;
}

export const problem = signal<Problem | null>(null);
export const toasts = signal<Toast[]>([]);

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The engine's messages are clauses; the page shows sentences. */
export function sentence(error: unknown): string {
  const text = messageOf(error);
  return text.replace(/^[a-z]+\b(?![.:_\d])/, (word) => word[0].toUpperCase() + word.slice(1)) + (/[.?!]$/.test(text) ? "" : ".");
}

export function showError(error: unknown, remedy?: ComponentChildren): void {
  if (!(error instanceof Cancelled)) problem.value = { message: sentence(error), remedy };
}

/** Makes an event handler of work whose failure the user should see. */
export function attempt(work: () => Promise<unknown>): () => void {
  return () => {
    problem.value = null;
    work().catch(showError);
  };
}

/** Takes away the offer with that label or, without one, the plain notice. */
export function withdraw(label?: string): void {
  toasts.value = toasts.value.filter(({ action }) => action?.label !== label);
}

/** A notice replaces only its like, so an offer such as Undo waits to be taken or dismissed. */
export function announce(message: string, action?: Action): void {
  const shown = { message, action };
  withdraw(action?.label);
  toasts.value = [...toasts.value, shown];
  if (!action) setTimeout(() => toasts.value.includes(shown) && withdraw(), Math.max(5000, 70 * message.length));
}
