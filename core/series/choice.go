package series

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"tailweight/core/internal/lists"
	"tailweight/core/series/internal/cell"
	"tailweight/core/series/internal/holdings"
	"tailweight/core/series/internal/say"
	"tailweight/core/series/internal/table"
	"tailweight/core/series/internal/words"
)

// choice is the third stage's output: the columns of one series.
type choice struct {
	*profiles
	said   remarks
	wanted request     // with a name moved between Column and Ticker, where the table has it in the other
	used   Options     // the choices made so far
	value  int         // the column of values, or -1
	date   *dateColumn // nil without dates
	// The cells of these columns are collected too. Beside a close, the numbers start with so many extremes, and then other closes.
	otherNumbers, otherTexts []int
	extremes, closes         int
	traded                   int // the one of otherNumbers that may hold the traded closes, or -1
}

// chooseAll gives a choice for each column that is wanted. With an error, it gives what was chosen before it.
func (p *profiles) chooseAll(wanted request) (choices []choice, err *Error) {
	wanted = p.withNames(wanted)
	columns := lists.Filter(wanted.names, func(name string) bool { return p.called(name) != nil })
	// Beside a name that is no column, LOW is a ticker of a long file and not its column Low.
	tickers := len(columns) < len(wanted.names) && !slices.ContainsFunc(columns, func(name string) bool { return tickerWords[name] == 0 })
	if columns == nil || tickers && p.mayBeLong() {
		c, err := p.choose(wanted) // any names are tickers
		return []choice{c}, err
	}
	for _, name := range wanted.names {
		one := request{Options: wanted.Options}
		one.Column = name
		if name == "" {
			return choices, p.lacksColumn(name)
		} else if field := wanted.Column + " " + name; wanted.Column != "" && p.called(field) != nil {
			one.Column = field // one field of several tickers
		}
		c, err := p.choose(one)
		choices = append(choices, c)
		if err != nil {
			return choices, err
		}
	}
	return choices, nil
}

// withNames moves a list of columns out of a request's options, into its names.
func (p *profiles) withNames(wanted request) request {
	switch {
	case !wanted.several || len(wanted.names) > 0:
	case strings.Contains(wanted.Column, ",") && p.table.Column(wanted.Column) < 0:
		wanted.names, wanted.Column = splitNames(wanted.Column), ""
	case strings.Contains(wanted.Ticker, ",") && !p.mayBeLong():
		wanted.names, wanted.Ticker = splitNames(wanted.Ticker), ""
	}
	return wanted
}

func (p *profiles) choose(wanted request) (choice, *Error) {
	c, err := p.chooseColumn(wanted)
	if err != nil {
		c.value, c.date = -1, p.bestDates(-1)
		return c, err
	}
	extremes, closes := c.barCandidates()
	c.otherNumbers, c.extremes, c.closes = slices.Concat(extremes, closes), len(extremes), len(closes)
	c.traded = c.tradedCandidate()
	if c.traded >= 0 && !slices.Contains(c.otherNumbers, c.traded) {
		c.otherNumbers = append(c.otherNumbers, c.traded)
	}
	return c.withDates()
}

func (p *profiles) chooseColumn(wanted request) (c choice, err *Error) {
	// A wide file has its tickers in its columns' names, and a long one its names in a column.
	if both := wanted.Column + " " + wanted.Ticker; wanted.Ticker != "" && !p.mayBeLong() && p.called(both) != nil {
		wanted.Column, wanted.Ticker = strings.TrimSpace(both), ""
	} else if wanted.Column != "" && wanted.Ticker == "" && p.called(wanted.Column) == nil && p.mayBeLong() {
		wanted.Ticker = wanted.Column
	}
	c = choice{profiles: p, wanted: wanted, used: p.found}
	switch {
	case c.isNamed():
		c.value, err = p.findColumn(wanted.Column, &c.said)
	case p.offered == nil:
		err = refuse(p.table.Start, "The file has dates but no column of numbers. It needs a column of prices or returns.")
	default:
		c.value, err = p.guessColumn(&c.said)
	}
	if err != nil {
		return c, err
	}
	const misfit = "The header on line %d has more or fewer names than the rows have cells"
	column, t := p.columns[c.value], p.table
	c.used.Column = column.Label
	if !c.isNamed() || t.Column(wanted.Column) != c.value {
		column.explainDay(&c.said)
	}
	if column.Doubtful && column.Name != "" {
		c.said.warn(misfit+". Check that %s is the column you mean: it starts with %s.",
			t.Named, say.Quote(column.Label), p.quoteCell(t.Start, c.value))
	} else if t.Fit == table.Moved {
		c.said.note(misfit+", so they were matched by what the columns hold.", t.Named)
	}
	return c, nil
}

// isNamed reports whether the user named the column of values.
func (c *choice) isNamed() bool {
	name := c.wanted.Column
	return name != "" && (name != c.wanted.Ticker || c.called(name) != nil)
}

// findColumn takes the best of the columns that go by a name.
func (p *profiles) findColumn(name string, said *remarks) (int, *Error) {
	best := p.bestCalled(name, p.called(name))
	switch labels := p.labels(best); {
	case best == nil:
		return 0, p.lacksColumn(name)
	case len(best) > 1:
		return 0, ask(0, "column", labels, "Several columns are called %s: %s. Choose one.", say.Quote(name), say.QuoteFew(labels))
	case best[0] != p.table.Column(name):
		said.note("Column %s was used for %s.", say.Quote(labels[0]), say.Quote(name))
	}
	return best[0], nil
}

func (p *profiles) lacksColumn(name string) *Error {
	return p.askColumn(0, "The file has no column %s. Its columns of numbers are %s.",
		say.Quote(name), cmp.Or(say.QuoteFew(p.offeredLabels), "none"))
}

func (p *profiles) askColumn(line int, format string, args ...any) *Error {
	return ask(line, "column", p.offeredLabels, format, args...)
}

// highest gives those of some places that have the highest rank.
func highest(places []int, rankAt func(int) rank) (best []int, most rank) {
	most = slices.Max(append(lists.Map(places, rankAt), never))
	return lists.Filter(places, func(i int) bool { return rankAt(i) == most }), most
}

// bestOf gives the columns of most merit among some.
func (p *profiles) bestOf(columns []int) ([]int, rank) {
	return highest(columns, func(i int) rank { return p.columns[i].merit })
}

func (p *profiles) guessColumn(said *remarks) (int, *Error) {
	t, columns := p.table, p.columns
	best, most := p.bestOf(p.offered)
	visible, merit := p.bestOf(lists.Filter(p.offered, func(i int) bool { return !slices.Contains(p.hiddenColumns, i) }))
	if visible != nil && merit >= min(most, price) {
		best, most = visible, merit
	} else if merit >= unknown && columns[visible[0]].movesLikePrice() {
		said.warn("Column %s is hidden in the workbook, so %s was used. Check that it is the series you mean.",
			say.Quote(columns[best[0]].Label), say.Quote(columns[visible[0]].Label))
		best, most = visible, merit
	} else if slices.Contains(p.hiddenColumns, best[0]) {
		said.warn("Column %s is hidden in the workbook. Check that it is the series you mean.", say.Quote(columns[best[0]].Label))
	}
	if most == price && !slices.ContainsFunc(best, func(i int) bool { return !columns[i].isLow(words.Rate) }) {
		// Beside an index or a share, a rate may as well be of interest as of exchange.
		best = lists.Filter(p.offered, func(i int) bool {
			c := columns[i]
			return c.merit == price || c.merit == unknown && persistent(c.Numbers) && slices.Min(c.Numbers) > 0
		})
	}
	// A price column with no numbers is a fault in the file, not a reason to take another.
	spoilt := slices.IndexFunc(columns, func(c profile) bool { return c.Class == cell.Text && c.rank >= price })
	first := say.Quote(columns[best[0]].Label)
	switch closing := p.findClose(best, most); {
	case p.listsHoldings():
		return 0, p.askColumn(0, "This looks like a list of holdings, not a series: each row has another name and its amount. "+
			"Give a file with the prices or returns of these assets over time.")
	case p.listsScenarios():
		return p.sortedBy, nil
	case spoilt >= 0 && most <= unknown:
		return 0, p.askColumn(t.Start, "%s in column %s is not a number. Correct the column, or choose another.",
			p.quoteCell(t.Start, spoilt), say.Quote(columns[spoilt].Label))
	case most == never:
		return 0, p.askColumn(0, "No column looks like prices or returns: the numbers are in %s. Choose the one to use.",
			say.QuoteFew(p.offeredLabels))
	case closing >= 0:
		said.note("Column %s was taken as the close, as it lies between a high and a low and leads to the next open.",
			say.Quote(columns[closing].Label))
		return closing, nil
	case len(best) > 1 && t.Fit == table.Unmatched:
		return 0, p.askColumn(t.Named, "The header has more or fewer words than the rows have cells, "+
			"so the names cannot be matched to the columns. "+
			"Choose the column by its place, or put tabs or commas between the names.")
	case most <= partOfDay && len(p.offered) > 1:
		said.warn("No column is named as a close, a price or a return, so %s was used. Check that it is the series you mean.", first)
	case len(best) > 1:
		said.note("The file has %d columns that could be the series. The first, %s, was used.", len(best), first)
	}
	return best[0], nil
}

// listsHoldings reports whether the rows each have an amount and a name, of which few repeat.
// Any dates must be those of purchases, or else no asset may come twice.
func (p *profiles) listsHoldings() bool {
	isAmount := func(i int) bool { return holdings.NamesHoldings(p.columns[i].Name) }
	isSeries := func(i int) bool { return p.columns[i].swings && p.columns[i].Filled >= enoughRows && !isAmount(i) }
	if !slices.ContainsFunc(p.offered, isAmount) || slices.ContainsFunc(p.offered, isSeries) {
		return false
	}
	overTime := slices.ContainsFunc(p.dates, func(d dateColumn) bool { return !words.Says(p.columns[d.column].Name, purchaseWords...) })
	return lists.Indices(len(p.columns), func(i int) bool {
		c, rows := p.columns[i], len(p.table.Sample)
		if c.Class != cell.Text || !c.Varies || c.Tags.Has(table.DateNames) {
			return false
		}
		names := len(lists.Distinct(p.table.Cells(i)))
		if overTime {
			namesAssets := c.Tags.Has(words.Ticker) || words.Says(c.Name, "stock", "asset")
			return namesAssets && names == rows && p.lines <= rows+1 && !p.datesRepeat
		}
		return 4*names >= rows
	}) != nil
}

// listsScenarios reports whether the rows were numbered and then sorted by their outcome, as in a historical simulation.
func (p *profiles) listsScenarios() bool {
	first := p.columns[p.table.First]
	return p.sortedBy >= 0 && first.Whole() && first.Within(0, 2*float64(p.lines)) && first.Distinct == len(first.Numbers) &&
		!first.Monotone()
}

const (
	// enoughRows is as many as a fit needs, and as the sample of a table is sure to show.
	enoughRows  = 100
	fullPromise = 8 * enoughRows
)

// promise scores one of a file's tables by its values, counting double for each of dates, a
// column that is likely a series, and a title that does not say otherwise.
func (p *profiles) promise(wanted request, title string) int {
	wanted = p.withNames(wanted)
	if len(wanted.names) > 0 { // of several series, the first stands for all
		wanted.Column = cmp.Or(wanted.Column, wanted.names[0])
	}
	c, err := p.chooseColumn(wanted)
	if err != nil {
		return 0
	}
	column, tags := p.columns[c.value], words.Meaning(path.Base(title))
	score := min(column.Filled, enoughRows)
	if wanted.Column != "" && p.table.Column(wanted.Column) < 0 {
		score /= 2 // it may yet be a ticker
	}
	rates := words.Says(title, "rate", "rates") && !words.Says(title, "exchange", "fx")
	other := rates || tags.Has(words.Volume|words.Payout|words.Yield) && !tags.Has(words.Close|words.Return|words.Price)
	for _, merit := range []bool{p.bestDates(c.value) != nil, wanted.Column != "" || column.merit > lastResort, !other} {
		if merit {
			score *= 2
		}
	}
	if column.hasPricesOf(wanted.Column) { // which come before any column that only has the name among its words
		return (fullPromise + score + 1) / 2
	}
	return score
}
