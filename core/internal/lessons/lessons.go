// Package lessons works out the numbers of the page's tour and lessons. Returns are in percent, and a loss is negative.
package lessons

import "errors"

var (
	errRange  = errors.New("the lesson's settings are out of range")
	errNoTail = errors.New("these returns have too few losses for the lesson; open other data")
)
