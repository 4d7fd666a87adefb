package judge

import "flag"

// Measure makes the tests of error rates run at the size that docs/reference/backtests.md reports.
var Measure = flag.Bool("measure", false, "measure the verdict's error rates in full")

// For the tests that use the engine, which imports this package.
var (
	LookAheadText = lookAhead
	OverlapText   = overlap
)
