package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"tailweight/core/series"
)

// flagFor spells a reader's option as its flag.
var flagFor = strings.NewReplacer("dateColumn", "date-column", "dateOrder", "date-order")

func readOnly(files []string, options series.Options) (*series.Reading, error) {
	if len(files) != 1 {
		return nil, fmt.Errorf("name one file, not %d", len(files))
	}
	return readFile(files[0], options)
}

// readFile reads a series from a path, or from standard input if it is "-".
func readFile(path string, options series.Options) (*series.Reading, error) {
	file := os.Stdin
	if path != "-" {
		var err error
		if file, err = os.Open(path); err != nil {
			return nil, err
		}
		defer file.Close()
	}
	// One byte past the limit is enough for the reader to refuse.
	data, err := io.ReadAll(io.LimitReader(file, series.MaxBytes+1))
	if err != nil {
		return nil, err
	}
	reading, err := series.Read(data, options)
	if question, ok := errors.AsType[*series.Error](err); ok && question.Option != "" {
		hint := strings.TrimSpace("--" + flagFor.Replace(question.Option) + " " + strings.Join(question.Choices, "|"))
		return nil, fmt.Errorf("%s: %w (%s)", path, err, hint)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return reading, nil
}
