package main

import (
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"tailweight/core/engine"
	"tailweight/core/internal/lists"
	"tailweight/core/internal/prose"
)

// parseMixed reads flags that come before, between or after the files.
func parseMixed(flags *flag.FlagSet, args []string) (files []string, err error) {
	for {
		if err := flags.Parse(args); err != nil {
			return nil, err
		}
		if flags.NArg() == 0 {
			return files, nil
		}
		files, args = append(files, flags.Arg(0)), flags.Args()[1:]
	}
}

func printFlags(out io.Writer, flags *flag.FlagSet) {
	fmt.Fprintf(out, "Flags of tailweight %s, with their defaults in brackets:\n", flags.Name())
	flags.VisitAll(func(f *flag.Flag) { fmt.Fprintf(out, "  --%-14s %s\n", f.Name, f.Usage) })
}

// optional declares a flag that leaves its target nil unless it is given.
func optional[T any](flags *flag.FlagSet, target **T, name, usage string) {
	flags.Func(name, usage, func(text string) error { return setOne(target, text) })
}

func setOne[T any](target **T, text string) error {
	if strings.Contains(text, ",") {
		return errors.New("give one number, with a point for decimals")
	}
	var values engine.List[T]
	if err := values.Set(text); err != nil {
		return err
	}
	*target = &values[0]
	return nil
}

// catalog describes the options. Empty options are always valid.
var catalog, _ = engine.Catalog(engine.Options{})

// optionFlags declares a flag for each of the command's options, which sets it in the struct that options points to.
func optionFlags(flags *flag.FlagSet, options any) {
	for _, option := range catalog.Options {
		if !slices.Contains(option.Commands, flags.Name()) {
			continue
		}
		declare := flags.Func
		if option.Type == "switch" {
			declare = flags.BoolFunc
		}
		declare(flagName(option.Name), usageOf(option), func(text string) error { return setOption(options, option, text) })
	}
}

// flagName spells an option as its flag: standAlone is stand-alone.
func flagName(option string) string {
	var name strings.Builder
	for _, letter := range option {
		if unicode.IsUpper(letter) {
			name.WriteByte('-')
		}
		name.WriteRune(unicode.ToLower(letter))
	}
	return name.String()
}

func usageOf(option engine.OptionInfo) string {
	usage := option.Help
	if option.Choices != nil {
		usage += ": " + prose.Either(lists.Map(option.Choices, func(choice engine.PartChoice) string { return choice.Name }))
	}
	if option.Limits != nil {
		usage += fmt.Sprintf("; from %.10g to %.10g", option.Limits.Min, option.Limits.Max)
	}
	if option.Default != "" {
		usage += " (" + option.Default + ")"
	}
	return usage
}

// setOption passes a flag's text on as JSON, so that the command takes what a script would give.
func setOption(options any, option engine.OptionInfo, text string) (err error) {
	var value any = text
	switch {
	case option.IsList || option.Type == "text":
	case option.Type == "switch":
		value, err = strconv.ParseBool(text)
	default:
		var number *json.Number
		err = setOne(&number, text)
		value = number
	}
	if err != nil {
		return err
	}
	data, err := json.Marshal(map[string]any{option.Name: value})
	if err != nil {
		return err
	}
	err = json.Unmarshal(data, options)
	if _, isMismatch := errors.AsType[*json.UnmarshalTypeError](err); isMismatch {
		return fmt.Errorf("%q is not a number of the kind needed", text)
	}
	return err
}

func workersFlag(flags *flag.FlagSet) *int {
	var workers int
	flags.Func("workers", "how many parts of the work run at the same time (one per core)", func(text string) (err error) {
		if workers, err = strconv.Atoi(text); err != nil || workers < 1 {
			return errors.New("give a whole number, 1 or more")
		}
		return nil
	})
	return &workers
}
