package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"tailweight/core/engine"
	"tailweight/core/series"
)

// flagFor spells a reader's option as its flag.
var flagFor = strings.NewReplacer("dateColumn", "date-column", "dateOrder", "date-order", "dateOrigin", "date-origin")

// reader reads files as the flags say. It keeps their warnings, which may explain an error.
type reader struct {
	series.Options
	warnings []string
}

// explain adds the warnings to an error, as they may name its cause.
func (r *reader) explain(err error) error {
	for i, warning := range r.warnings {
		if err != nil && !slices.Contains(r.warnings[:i], warning) {
			err = fmt.Errorf("%w\n%s%s", err, warningMark, warning)
		}
	}
	return err
}

// readOnly reads the one series of the one file.
func (r *reader) readOnly(files []string, options series.Options) (*series.Reading, error) {
	if len(files) != 1 {
		return nil, fmt.Errorf("name one file, not %d", len(files))
	}
	readings, err := r.readSeries(files[0], options)
	if err != nil {
		return nil, err
	}
	if len(readings) > 1 {
		return nil, fmt.Errorf("%s: name one series, not %d", files[0], len(readings))
	}
	return readings[0], nil
}

// readInputs gives an input for each file, named after it. Where the options list
// several columns, tickers, sheets or members, each is an input, named after itself.
func (r *reader) readInputs(files []string) (inputs []engine.Input, err error) {
	for _, file := range files {
		readings, err := r.readSeries(file, r.Options)
		if err != nil {
			return nil, err
		}
		for i, reading := range readings {
			name, fullName := baseName(file), file
			if len(readings) > 1 {
				name = series.PartNames(readings)[i]
				fullName += " " + name
			}
			if slices.ContainsFunc(inputs, func(input engine.Input) bool { return input.Name == name }) {
				name = fullName
			}
			inputs = append(inputs, engine.NewInput(name, reading))
		}
	}
	return inputs, nil
}

func baseName(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }

// readSeries reads a file's chosen series, and adds to their notes the flags that would change them.
func (r *reader) readSeries(path string, options series.Options) ([]*series.Reading, error) {
	readings, err := readWith(path, func(data []byte) ([]*series.Reading, error) { return series.ReadColumns(data, options, nil) })
	for _, reading := range readings {
		if at := slices.Index(reading.Warnings, reading.Series.UnitWarning()); at >= 0 {
			reading.Warnings[at] += " (--repair)"
		}
		r.warnings = append(r.warnings, reading.Warnings...)
		if len(reading.Sheets) > 1 && options.Sheet == "" {
			reading.Notes = append(reading.Notes, "Choose another sheet with --sheet.")
		}
		if len(reading.Members) > 1 && options.Member == "" && options.Sheet != reading.Used.Member {
			reading.Notes = append(reading.Notes, "Choose another of the archive's files with --member.")
		}
	}
	return readings, err
}

// readWith gives a reader the file at a path, or standard input if it is "-". A
// question gains the flag that answers it.
func readWith[T any](path string, read func([]byte) (T, error)) (result T, err error) {
	file := os.Stdin
	if path != "-" {
		if file, err = os.Open(path); err != nil {
			return result, err
		}
		defer file.Close()
	}
	// One byte past the limit is enough for the reader to refuse.
	data, err := io.ReadAll(io.LimitReader(file, series.MaxBytes+1))
	if err != nil {
		return result, err
	}
	result, err = read(data)
	if question, ok := errors.AsType[*series.Error](err); ok && question.Option != "" {
		const mostShown = 20
		choices := question.Choices
		if len(choices) > mostShown {
			choices = append(choices[:mostShown:mostShown], "…")
		}
		hint := strings.TrimSpace("--" + flagFor.Replace(question.Option) + " " + strings.Join(choices, "|"))
		return result, fmt.Errorf("%s: %w (%s)", path, err, hint)
	}
	if err != nil {
		return result, fmt.Errorf("%s: %w", path, err)
	}
	return result, nil
}
