// Package lessons works out the numbers of the lessons that a course starts with,
// and of those on intervals and WQ-Steady. They belong to the page, and they
// ask the engine as any program would. The lessons on the
// paper's method are in core/lesson. Returns are in percent, and a loss is negative.
package lessons

import "errors"

var (
	errRange  = errors.New("the lesson's settings are out of range")
	errNoTail = errors.New("these returns have too few losses for the lesson; open other data")
)
