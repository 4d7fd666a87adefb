// Package holdings reads a list of holdings from a table, and matches its names to those of series.
//
//	table → Layout  Find   which columns hold the names, the sizes, the sides and the portfolios
//	      → List    Read   the sizes of each portfolio, in one unit
//	      → Match   Match  the series of one portfolio's assets
//
// Of several columns of sizes, shares are preferred, and then money. Weights are in percent if they have a % sign, if their absolute
// values add up to over 10, or if their heading says so and they do not add up to 1. A heading may name basis points, thousands,
// millions or billions. Short, Sell, Sold, S and −1 mark a short side, as does a column Short beside Long. Another side is refused,
// and so is a negative size marked long. Rows with one name are added up, and totals are left out.
//
// If a column names the portfolios, their total is the default, and in a total of weights each has equal money. Portfolios side by
// side may be alternatives, so their default has a warning: it is the first that is headed as weights, or the total of shares or money.
// Any column that adds up to the same 1 or 100 as the weights is a portfolio.
//
// A name is looked up among the columns, tickers, sheets, members and files. A near match, such as AAPL.O for AAPL, is taken if it
// is the only one. The list's own price gets a warning if it differs from the series' last by a factor of 50, or of 5 if the series was
// never near it.
package holdings

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"tailweight/core/internal/lists"
	"tailweight/core/internal/prose"
	"tailweight/core/series/internal/cell"
	"tailweight/core/series/internal/say"
	"tailweight/core/series/internal/table"
	"tailweight/core/series/internal/words"
)

// What the sizes in a list of holdings are.
const (
	InShares  = "shares"
	InMoney   = "money"
	InWeights = "weights" // as shares of one
)

// List says what one or more portfolios hold.
type List struct {
	Unit       string
	Assets     [][]string // each asset's names, the best first
	Portfolios []Portfolio
	Notes      []string
	Guessed    string    // the portfolio to use if none is named, where that is a guess
	Prices     []float64 // each asset's as the list has it, or 0; nil if it has none
}

// Portfolio has a size for each of a list's assets, negative if it is short.
type Portfolio struct {
	Name  string
	Sizes []float64
}

// MostRows bounds the rows of a list, and mostPortfolios the portfolios in it.
const MostRows, mostPortfolios = 5000, 100

// listReader adds up a list's rows.
type listReader struct {
	*Layout
	List
	comma            bool
	places           map[string]int // of the assets, by their plain names
	sizeless, totals []string
	repeated, shorts []string
	columns          []sizeColumn
}

// sizeColumn is a column of sizes, with what its heading says.
type sizeColumn struct {
	index, side   int
	portfolio     string
	multiple, sum float64
}

func (r *listReader) readHeadings() {
	for _, i := range r.sizes {
		c := sizeColumn{index: i, side: r.sideOfColumn(i), multiple: multipleIn(r.title(i))}
		switch {
		case len(r.sizes) == 1:
		case c.side == 0:
			c.portfolio = r.title(i)
		case sideOf(r.title(i)) == 0:
			c.portfolio = besideSides(r.title(i))
		}
		if c.multiple != 1 {
			r.note("The numbers under %s were multiplied by %s.", say.Quote(r.title(i)), prose.Grouped(int(c.multiple)))
		}
		r.columns = append(r.columns, c)
	}
}

// Read adds up the rows of the list. The unit is guessed if it is empty.
func (l *Layout) Read(unit string) (*List, *table.Refusal) {
	r := listReader{Layout: l, places: map[string]int{}}
	r.chooseMark()
	r.readHeadings()
	group := ""
	for _, row := range l.rows {
		group = cmp.Or(row.Cell(l.portfolio), group)
		if err := r.add(row, group); err != nil {
			return nil, err
		}
	}
	if r.Portfolios == nil {
		return nil, table.Refuse(l.table.Start, "The list has no row with both a name and a size.")
	}
	for i := range r.Portfolios {
		r.Portfolios[i].fill(len(r.Assets))
	}
	r.settleUnit(unit)
	r.addTotal()
	r.readPrices()
	r.account()
	r.Notes = l.notes
	return &r.List, nil
}

func (p *Portfolio) fill(assets int) {
	p.Sizes = append(p.Sizes, make([]float64, assets-len(p.Sizes))...)
}

func (r *listReader) chooseMark() {
	var seen cell.Marks
	for _, row := range r.rows {
		for column := range row.Cells {
			seen.Add(cell.ParseNumber(row.Cell(column)))
		}
	}
	r.comma = seen.Comma > seen.Point || seen.Comma == seen.Point && r.table.Delimiter == ';'
	numbers := r.numbers()
	doubtful := slices.IndexFunc(numbers, cell.Number.Ambiguous)
	if doubtful >= 0 && seen.Comma == seen.Point {
		n := numbers[doubtful]
		r.note("The list's decimal mark is not certain: a number that could be %v or %v was read as %v.", n.Point, n.Comma, n.With(r.comma))
	}
}

func (r *listReader) add(row table.Row, group string) *table.Refusal {
	name, isSized := row.Cell(r.names[0]), false
	for i := range r.columns {
		column := &r.columns[i]
		text := row.Cell(column.index)
		if cell.IsMissing(text) {
			continue
		}
		size := cell.ParseNumber(text).With(r.comma)
		if math.IsNaN(size) {
			return table.Refuse(row.Line, "The size of %s is %s, which is not a number. Correct it, or remove the row.",
				say.Quote(name), say.Quote(text))
		}
		size, err := r.signed(size*multipleFor(text, column.multiple), row, column.side)
		if err != nil {
			return err
		}
		isSized = true
		title := strings.TrimSpace(group + " " + column.portfolio)
		isSumOfSide := column.side != 0 && isNear(column.sum, size)
		switch {
		case (name == "" || namesTotal(name)) && (isSumOfSide || r.addsUpTo(size, title)):
			r.totals = append(r.totals, cmp.Or(name, "unnamed"))
		case name == "":
			return table.Refuse(row.Line, "The size %s has no name beside it. Name its asset, or remove the row.", say.Quote(text))
		default:
			r.hold(row, title, size)
			column.sum += size
		}
	}
	if len(r.Portfolios) > mostPortfolios {
		return table.Refuse(row.Line, "The list has more than %d portfolios. Keep only those that you need.", mostPortfolios)
	}
	if !isSized && name != "" {
		r.sizeless = append(r.sizeless, name)
	}
	return nil
}

// signed gives a size the sign of its side, which its heading or its row may name.
func (r *listReader) signed(size float64, row table.Row, side int) (float64, *table.Refusal) {
	name := row.Cell(r.names[0])
	isLong, isShort := side == longSide, side == shortSide
	for _, column := range r.sides {
		text := row.Cell(column)
		if text != "" && sideOf(text) == 0 {
			return 0, table.Refuse(row.Line, "The side of %s is %s, which is not understood. Write Long or Short, or remove the column.",
				say.Quote(name), say.Quote(text))
		}
		isLong, isShort = isLong || sideOf(text) == longSide, isShort || sideOf(text) == shortSide
	}
	switch {
	case isLong && (isShort || size < 0):
		return 0, table.Refuse(row.Line, "%s is both long and short in one row. Correct its side or its sign.", say.Quote(name))
	case isShort && size > 0:
		if name != "" && !namesTotal(name) {
			r.shorts = append(r.shorts, name)
		}
		return -size, nil
	}
	return size, nil
}

func isNear(sum, number float64) bool { return math.Abs(sum-number) <= 0.005*math.Abs(number) }

func (r *listReader) portfolioNamed(title string) int {
	return slices.IndexFunc(r.Portfolios, func(p Portfolio) bool { return p.Name == title })
}

// addsUpTo reports whether a number is the sum so far, of one portfolio or of all. A company may be called Total too.
func (r *listReader) addsUpTo(number float64, title string) bool {
	all := 0.0
	for _, p := range r.Portfolios {
		net, _ := p.sums()
		if p.Name == title && len(p.Sizes) > 1 && isNear(net, number) {
			return true
		}
		all += net
	}
	return len(r.Portfolios) > 1 && isNear(all, number)
}

func (p Portfolio) sums() (net, gross float64) {
	for _, size := range p.Sizes {
		net, gross = net+size, gross+math.Abs(size)
	}
	return net, gross
}

func (r *listReader) hold(row table.Row, title string, size float64) {
	name := row.Cell(r.names[0])
	asset, known := r.places[strings.ToLower(name)]
	if !known {
		asset = len(r.Assets)
		r.places[strings.ToLower(name)] = asset
		names := lists.Filter(lists.Map(r.names, row.Cell), func(name string) bool { return name != "" })
		r.Assets = append(r.Assets, lists.Map(names, strings.Clone))
	}
	if r.portfolioNamed(title) < 0 {
		r.Portfolios = append(r.Portfolios, Portfolio{Name: strings.Clone(title)})
	}
	p := &r.Portfolios[r.portfolioNamed(title)]
	p.fill(len(r.Assets))
	if p.Sizes[asset] != 0 && size != 0 {
		r.repeated = append(r.repeated, name)
	}
	p.Sizes[asset] += size
}

var unitPhrases = map[string]string{InShares: "counts of shares", InMoney: "amounts of money", InWeights: "weights"}

// Weights whose sizes add up to more than this are in percent.
const mostLeverage = 10

func (r *listReader) settleUnit(given string) {
	numbers := r.numbers()
	isSigned := cell.HasPercent(numbers)
	net, gross := r.Portfolios[0].sums()
	r.Unit = cmp.Or(given, r.unit)
	if r.Unit == "" {
		r.Unit = r.guessUnit(isSigned, slices.ContainsFunc(numbers, func(n cell.Number) bool { return n.Currency }))
		r.note("The list does not say what its numbers are. They were taken as %s.", unitPhrases[r.Unit])
	}
	heading, whole := r.table.Columns[r.likeliest], 100.0
	saysPercent := heading.Tags.Has(words.Percent)
	switch {
	case r.Unit != InWeights:
		return
	case inBasisPoints(heading) && !isSigned:
		whole = 10_000
		r.note("The list's weights were read in basis points.")
	case isSigned || gross > mostLeverage:
		r.note("The list's weights were read in percent.")
	case !saysPercent:
		return
	case isNear(net, 1) && slices.ContainsFunc(r.Portfolios[0].Sizes, func(size float64) bool { return size != math.Trunc(size) }):
		// A spreadsheet shows 0.6 as 60%.
		r.note("The list's heading says percent, but its weights add up to 1, so 1 was taken as 100%%.")
		return
	default:
		r.note("The list's weights were read in percent, as its heading says.")
	}
	for _, p := range r.Portfolios {
		for i := range p.Sizes {
			p.Sizes[i] /= whole
		}
	}
}

func (r *listReader) guessUnit(hasPercent, hasCurrency bool) string {
	areWeights, areWhole, areThousands := true, true, true
	for _, p := range r.Portfolios {
		net, gross := p.sums()
		isFraction := slices.ContainsFunc(p.Sizes, func(size float64) bool { return size != math.Trunc(size) })
		areWeights = areWeights && (isFraction && gross <= mostLeverage || math.Abs(net-100) < 0.5)
		areWhole = areWhole && !isFraction
		areThousands = areThousands && !slices.ContainsFunc(p.Sizes, func(size float64) bool { return math.Mod(size, 10_000) != 0 })
	}
	switch {
	case hasPercent || areWeights && !hasCurrency:
		return InWeights
	case hasCurrency || !areWhole || areThousands:
		return InMoney
	}
	return InShares
}

// account tells of every row that is not a holding of its own.
func (r *listReader) account() {
	r.noteAll("These rows of the list have no size, and were left out: %s.", r.sizeless)
	r.noteAll("These rows of the list are sums of the others, and were left out: %s.", r.totals)
	r.noteAll("The list marks these as short: %s.", r.shorts)
	r.noteAll("These are listed more than once in a portfolio, and were added up: %s.", r.repeated)
}

// mostNamed bounds the names in a sentence. It counts the rest.
const mostNamed = 20

// noteAll says nothing if there are no names.
func (l *Layout) noteAll(format string, names []string) {
	if names != nil {
		l.note(format, prose.Listed(lists.Map(lists.Distinct(names), say.Quote), mostNamed))
	}
}
