import type { JSX } from "preact";
import { Dismiss, ErrorNotice } from "../../ui/Messages";
import { sentence } from "../../ui/notices";
import { stopWaitingFor, waitingFiles } from "./intake";

/** The questions and refusals of files that were to be added. */
export function WaitingFiles(): JSX.Element[] {
  return waitingFiles.value.map(({ file, error, remedy }) => (
    <ErrorNotice key={file} message={sentence(error)} remedy={remedy}>
      <Dismiss label={`Leave out ${file.name}`} onClick={() => stopWaitingFor(file)} />
    </ErrorNotice>
  ));
}
