package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"strings"

	"tailweight/core/engine"
)

func readFlags(flags *flag.FlagSet) *reader {
	o := new(reader)
	flags.StringVar(&o.Column, "column", "", "the column of values, by name or as #5; or several, with commas between")
	flags.StringVar((*string)(&o.Kind), "kind", "",
		"what the values are: prices, percent, decimal, money, log-prices, percent-losses, decimal-losses or money-losses")
	flags.StringVar(&o.DateColumn, "date-column", "", "the column of dates, by name or as #1, or none")
	flags.StringVar(&o.DateOrder, "date-order", "", "dmy, mdy or ymd")
	flags.StringVar(&o.Decimal, "decimal", "", "the decimal mark: point or comma")
	flags.StringVar(&o.Delimiter, "delimiter", "", "comma, semicolon, tab, pipe or space")
	flags.StringVar(&o.Encoding, "encoding", "", "the text encoding, such as utf-8 or windows-1252")
	flags.StringVar(&o.Ticker, "ticker", "", "which series of a long file; or several, with commas between")
	flags.StringVar(&o.Sheet, "sheet", "", "which sheet of a workbook, or table of a JSON file; or several, with commas between")
	flags.StringVar(&o.Member, "member", "", "which file of a zip archive; or several, with commas between")
	flags.StringVar(&o.DateOrigin, "date-origin", "",
		"whose day numbers the dates are: excel, excel-1904, stata, r, matlab, python or julian")
	flags.StringVar(&o.Direction, "direction", "", "how the series run: down the columns, or across the rows")
	flags.BoolVar(&o.Repair, "repair", false, "put prices that jump by a power of ten, as from pence to pounds, in one unit")
	return o
}

func readCommand(flags *flag.FlagSet) action {
	how := readFlags(flags)
	return func(_ context.Context, files []string, _ engine.Progress) (report, error) {
		reading, err := how.readOnly(files, how.Options)
		if err != nil {
			return report{}, err
		}
		result := engine.NewReadResult(reading)
		return report{result, func(out io.Writer) {
			printReading(out, result)
			printOffer(out, "Sheets (--sheet):", result.Sheets)
			printOffer(out, "Files (--member):", result.Members)
		}}, nil
	}
}

func printOffer(out io.Writer, title string, names []string) {
	if len(names) > 1 {
		fmt.Fprintln(out, title, strings.Join(names, ", "))
	}
}
