package request

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strings"
)

// List is an option with several values. Its JSON is an array, a single value,
// or the comma-separated text that a flag takes.
type List[T any] []T

// UnmarshalJSON reads any of a List's forms.
func (l *List[T]) UnmarshalJSON(data []byte) error {
	if bytes.HasPrefix(data, []byte("[")) || string(data) == "null" {
		return json.Unmarshal(data, (*[]T)(l))
	}
	text := string(data)
	if strings.HasPrefix(text, `"`) {
		if err := json.Unmarshal(data, &text); err != nil {
			return err
		}
	}
	return l.Set(text)
}

// Set reads comma-separated values, which makes a List a flag.Value.
func (l *List[T]) Set(text string) error {
	*l = nil
	for item := range strings.SplitSeq(text, ",") {
		var value T
		if name, isText := any(&value).(*string); isText {
			*name = strings.TrimSpace(item)
		} else if err := json.Unmarshal([]byte(withLeadingZero(item)), &value); err != nil {
			return fmt.Errorf("%q is not a number of the kind needed", item)
		}
		*l = append(*l, value)
	}
	return nil
}

func (l *List[T]) String() string { return fmt.Sprint([]T(*l)) }

// withLeadingZero writes .5, -.5 and +0.5 as JSON has them.
func withLeadingZero(number string) string {
	digits, isNegative := strings.CutPrefix(strings.TrimPrefix(strings.TrimSpace(number), "+"), "-")
	if strings.HasPrefix(digits, ".") {
		digits = "0" + digits
	}
	if isNegative {
		return "-" + digits
	}
	return digits
}
