import type { JSX } from "preact";
import { sentence } from "../../ui/notices";
import { stopWaitingFor, waitingFiles } from "./intake";

/** The questions and refusals of files that were to be added. */
export function WaitingFiles(): JSX.Element[] {
  return waitingFiles.value.map(({ file, error, remedy }) => (
    <div key={file} class="notice error" ref={(notice) => notice?.scrollIntoView({ block: "nearest" })}>
      <div>
        <p role="alert" data-testid="error">
          {sentence(error)}
        </p>
        {remedy}
      </div>
      <button type="button" class="icon" aria-label={`Leave out ${file.name}`} onClick={() => stopWaitingFor(file)}>
        ×
      </button>
    </div>
  ));
}
