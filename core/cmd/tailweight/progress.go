package main

import (
	"fmt"
	"os"
	"time"

	"tailweight/core/engine"
)

// terminalProgress keeps one line of a terminal up to date, and wipes it at the
// end. Where the file is no terminal it writes nothing.
func terminalProgress(terminal *os.File) (progress engine.Progress, wipe func()) {
	if info, err := terminal.Stat(); err != nil || info.Mode()&os.ModeCharDevice == 0 {
		return nil, func() {}
	}
	began := time.Now()
	wipe = func() { fmt.Fprint(terminal, "\r\x1b[K") }
	return func(done, total int) {
		wipe()
		if done < total {
			left := time.Since(began) / time.Duration(done) * time.Duration(total-done)
			fmt.Fprintf(terminal, "%d%% done, about %v left", 100*done/total, left.Round(time.Second))
		}
	}, wipe
}
