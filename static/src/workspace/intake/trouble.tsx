import type { JSX } from "preact";
import { Cancelled } from "../../engine/client";
import type { Source } from "../../engine/types";
import { messageOf } from "../../ui/notices";
import type { Opened } from "../sources/origins";
import { Unreadable } from "../sources/read";
import { type OnRead, SeriesCells } from "./SeriesCells";

/** Why a file failed, with whatever may settle it. */
export interface Trouble {
  error: Error;
  remedy?: JSX.Element;
}

/** The series are given where the file was read, but they could not be used. */
export function troubleWith(cause: unknown, wanted: Opened[], retry: OnRead, read: Source[] = [], single = false): Trouble {
  const [named, message] = [`${wanted[0].file.name}: `, messageOf(cause)];
  const error = cause instanceof Cancelled ? cause : new Error(message.startsWith(named) ? message : named + message);
  const refused = cause instanceof Unreadable ? cause : undefined;
  if (!refused && read.length === 0) return { error };
  return { error, remedy: <SeriesCells wanted={wanted} sources={read} refused={refused} single={single} onRead={retry} /> };
}
