// The page's script imports this first, so that the engine downloads while the rest of the script runs.
import { engineModule } from "./module";

// Whoever needs the engine reports a failure.
engineModule().catch(() => {});
