package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"tailweight/core/engine"
	"tailweight/core/internal/lists"
	"tailweight/core/internal/prose"
	"tailweight/core/series"
)

// holdingsFile is a list of holdings, which picks the series of a portfolio and says how much of each is held.
type holdingsFile struct {
	path, portfolio, unit string
	skipUnmatched         bool
}

func holdingsFlags(flags *flag.FlagSet) *holdingsFile {
	var h holdingsFile
	flags.StringVar(&h.path, "holdings", "", "a list of names with counts, amounts or weights, which are looked up in the files")
	flags.StringVar(&h.portfolio, "portfolio", "", "which of the list's portfolios")
	flags.StringVar(&h.unit, "holdings-in", "", "what the list's numbers are: shares, money or weights")
	flags.BoolVar(&h.skipUnmatched, "skip-unmatched", false, "leave out the list's names that the files lack")
	return &h
}

// inputs reads the files' series. If there is a list, they are those that it names, and their sizes go into the options.
func (h holdingsFile) inputs(files []string, how *reader, options *engine.Options) ([]engine.Input, error) {
	options.OneTable = len(files) == 1
	switch {
	case h == holdingsFile{}:
		return how.readInputs(files)
	case h.path == "":
		return nil, errors.New("--portfolio, --holdings-in and --skip-unmatched are for a list; name it with --holdings")
	case options.Weights != nil || options.Shares != nil:
		return nil, errors.New("the list says how much is held; leave out --weights and --shares, or --holdings")
	case slices.Contains(files, "-"):
		return nil, errors.New("with --holdings the prices must be in files; only the list may be standard input")
	}
	list, err := readWith(h.path, func(data []byte) (*series.Holdings, error) { return series.ReadHoldings(data, h.unit, false) })
	if err != nil {
		return nil, err
	}
	var offers []series.Offer
	var offeredBy []string
	for _, file := range files {
		more, err := readWith(file, func(data []byte) ([]series.Offer, error) {
			return series.ListOffers(filepath.Base(file), data, how.Options)
		})
		if err != nil {
			return nil, err
		}
		offers, offeredBy = append(offers, more...), append(offeredBy, slices.Repeat([]string{file}, len(more))...)
	}
	matched, err := h.match(list, offers)
	if err != nil {
		return nil, err
	}
	inputs, err := how.readHeld(matched.Assets, offers, offeredBy)
	if err != nil {
		return nil, err
	}
	held := lists.Map(inputs, func(input engine.Input) series.Series { return input.Series })
	if warning := matched.PriceWarning(held); warning != "" {
		warn(matched, warning)
	}
	// A note that every input has is shown once.
	for i := range inputs {
		inputs[i].Notes = slices.Concat(matched.Notes, inputs[i].Notes)
		inputs[i].Warnings = slices.Concat(matched.Warnings, inputs[i].Warnings)
	}
	how.warnings = append(how.warnings, matched.Warnings...)
	if options.Amount != nil && list.Unit != series.InWeights {
		return nil, errors.New("the list says how much is held; leave out --amount")
	}
	options.Weights, options.Shares, options.Amount = matched.Weights, matched.Shares, cmp.Or(matched.Amount, options.Amount)
	return inputs, nil
}

func warn(matched *series.Matched, warning string) {
	matched.Notes, matched.Warnings = append(matched.Notes, warning), append(matched.Warnings, warning)
}

func (h holdingsFile) match(list *series.Holdings, offers []series.Offer) (*series.Matched, error) {
	matched, err := list.Match(h.portfolio, offers)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", h.path, err)
	}
	const mostNamed = 20
	unmatched := prose.Listed(matched.Unmatched, mostNamed)
	switch {
	case len(matched.Assets) == 0:
		return nil, fmt.Errorf("%s: the files have no series for any of its names: %s. Name them as the columns or tickers are",
			h.path, unmatched)
	case unmatched != "" && !h.skipUnmatched:
		return nil, fmt.Errorf("%s: the files have no series for %s. Add their prices, correct the names, or add --skip-unmatched",
			h.path, unmatched)
	case unmatched != "":
		warning := "The files have no series for these holdings, so their risk is left out: " + unmatched + "."
		warn(matched, warning)
	}
	if len(list.Portfolios) > 1 && h.portfolio == "" {
		names := lists.Map(list.Portfolios, func(p series.Portfolio) string { return p.Name })
		matched.Notes = append(matched.Notes, "Choose a portfolio with --portfolio "+strings.Join(names, "|")+".")
	}
	return matched, nil
}

// pass is one reading of a file, for one series or for several that an option lists.
type pass struct {
	file    string
	options series.Options
	lists   string // "column", "ticker" or nothing
}

// passFor gives the pass that reads a series, and the series' name in that pass's list.
func passFor(file string, o series.Options) (p pass, name string) {
	p = pass{file: file, options: o}
	switch {
	case strings.Contains(o.Ticker+o.Column, ","): // which a list can't hold
	case o.Ticker != "":
		p.lists, p.options.Ticker, name = "ticker", "", o.Ticker
	case o.Column != "":
		p.lists, p.options.Column, name = "column", "", o.Column
	}
	return p, name
}

// readHeld reads the columns of one table together, which is quicker and keeps undated rows in step.
func (r *reader) readHeld(assets []series.HeldAsset, offers []series.Offer, offeredBy []string) ([]engine.Input, error) {
	var passes []pass
	places, names := map[pass][]int{}, map[pass][]string{}
	for i, asset := range assets {
		p, name := passFor(offeredBy[asset.Offer], offers[asset.Offer].Options)
		if places[p] == nil {
			passes = append(passes, p)
		}
		places[p], names[p] = append(places[p], i), append(names[p], name)
	}
	inputs := make([]engine.Input, len(assets))
	for _, p := range passes {
		options := p.options
		switch p.lists {
		case "ticker":
			options.Ticker = strings.Join(names[p], ",")
		case "column":
			options.Column = strings.Join(names[p], ",")
		}
		readings, err := r.readSeries(p.file, options)
		if err != nil {
			return nil, err
		}
		if len(readings) != len(places[p]) {
			return nil, fmt.Errorf("%s: two of the list's names stand for one series; give it one name", p.file)
		}
		for i, place := range places[p] {
			inputs[place] = engine.NewInput(assets[place].Name, readings[i])
		}
	}
	return inputs, nil
}
