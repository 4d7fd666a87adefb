package prose

import (
	"fmt"
	"slices"
)

// Spans sorts line numbers, and joins those that follow one another into inclusive ranges.
func Spans[N int | int32](lines []N) (spans [][2]int) {
	slices.Sort(lines)
	for _, line := range lines {
		if last := len(spans) - 1; last >= 0 && spans[last][1]+1 == int(line) {
			spans[last][1]++
		} else {
			spans = append(spans, [2]int{int(line), int(line)})
		}
	}
	return spans
}

// Lines writes "line 7", or the first few ranges as "lines 2–251, 300".
func Lines(spans [][2]int) string {
	const most = 5
	if len(spans) == 1 && spans[0][0] == spans[0][1] {
		return fmt.Sprint("line ", spans[0][0])
	}
	text := "lines "
	for i, span := range spans {
		if i > 0 {
			text += ", "
		}
		if i == most {
			return text + "…"
		}
		text += fmt.Sprint(span[0])
		if span[1] > span[0] {
			text += fmt.Sprint("–", span[1])
		}
	}
	return text
}
