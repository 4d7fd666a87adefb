package work

import "errors"

// BlockDays is the least length of a backtest's block. Fits are cold on a block's first
// day and warm after it, so the length is part of what a result means.
const BlockDays = 25

// ErrForeignBlock refuses a stored block that another study made.
var ErrForeignBlock = errors.New("the saved progress does not match this study; start the study again")
