package series

import (
	"fmt"
	"slices"
	"strings"
)

// remarks are what a stage tells the user. A copy may be added to without changing the original.
type remarks struct{ notes, warnings []string }

func (r *remarks) note(format string, args ...any) {
	r.notes = append(slices.Clip(r.notes), fmt.Sprintf(format, args...))
}

func (r *remarks) warn(format string, args ...any) {
	r.warnings = append(slices.Clip(r.warnings), fmt.Sprintf(format, args...))
}

func refuse(line int, format string, args ...any) *Error {
	return ask(line, "", nil, format, args...)
}

func ask(line int, option string, choices []string, format string, args ...any) *Error {
	return &Error{Line: line, Message: fmt.Sprintf(format, args...), Option: option, Choices: slices.Clone(choices)}
}

// quote shows the start of a text from the file.
func quote(text string) string { return fmt.Sprintf("%.60q", text) }

const mostListed = 5

// listed names the first few of count things.
func listed(count int, name func(int) string) string {
	var names []string
	for i := range min(count, mostListed) {
		names = append(names, name(i))
	}
	if count > mostListed {
		names = append(names, "…")
	}
	return strings.Join(names, ", ")
}

func quoteAll(texts []string) string {
	return listed(len(texts), func(i int) string { return quote(texts[i]) })
}
