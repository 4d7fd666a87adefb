package main

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// workbookFile is where a workbook is to be written. Its path is empty if none is wanted.
type workbookFile struct{ path string }

func workbookFlag(flags *flag.FlagSet, usage string) *workbookFile {
	w := new(workbookFile)
	flags.StringVar(&w.path, "workbook", "", usage)
	return w
}

// check refuses a bad path before any work is done. It also keeps the data from being overwritten.
func (w *workbookFile) check(inputs []string) error {
	if w.path == "" {
		return nil
	}
	if !strings.EqualFold(filepath.Ext(w.path), ".xlsx") {
		return fmt.Errorf("--workbook needs the name of the file to write, ending in .xlsx, but got %q", w.path)
	}
	if _, err := os.Stat(filepath.Dir(w.path)); err != nil {
		return fmt.Errorf("the workbook can't be written: %w", err)
	}
	target, _ := os.Stat(w.path)
	for _, input := range inputs {
		source, _ := os.Stat(input)
		if os.SameFile(source, target) {
			return fmt.Errorf("the workbook would overwrite %s, which is being read; give it another name", input)
		}
	}
	return nil
}

func (w *workbookFile) write(build func() ([]byte, error)) error {
	if w.path == "" {
		return nil
	}
	data, err := build()
	if err != nil {
		return err
	}
	return os.WriteFile(w.path, data, 0o666)
}
