package holdings

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"tailweight/core/internal/lists"
	"tailweight/core/internal/numeric/order"
	"tailweight/core/internal/prose"
	"tailweight/core/series/internal/cell"
	"tailweight/core/series/internal/say"
	"tailweight/core/series/internal/table"
	"tailweight/core/series/internal/words"
)

// Layout says which column of a list of holdings is which. A column that it lacks is -1.
type Layout struct {
	notes     []string
	table     *table.Table
	rows      []table.Row
	names     []int // the best first
	sizes     []int // several, if portfolios stand side by side
	likeliest int   // of the sizes, by its heading
	sides     []int
	portfolio int
	unit      string // if the heading says
}

// The words of a list's headings.
var (
	assetWords     = strings.Fields("stock stocks asset assets security company share equity holding position aktie titre accion 股票")
	portfolioWords = strings.Fields("portfolio portfolios account book desk depot portefeuille cartera 组合")
	moneyWords     = strings.Fields(`amount amounts value mv exposure notional money invested investment usd eur gbp dollars
		betrag wert montant 金额 市值`)
	weightWords = strings.Fields("weight weights weighting w wt allocation proportion fraction gewicht poids peso 权重")
	countWords  = strings.Fields("shares quantity qty units count number stuck anzahl quantite cantidad 数量 股数")
	// A column with one of asideWords gives way to one without, and one with otherWords is never a size.
	asideWords = strings.Fields("target benchmark book initial previous old outstanding")
	otherWords = strings.Fields("cost basis beta volatility sd sigma std stdev gain cap fee fees")
)

// Find finds a list whose names run down a column or else across the header. It gives nil if there is none.
func Find(t *table.Table, unit string) *Layout {
	l := layoutOf(t, unit, false)
	rowsArePortfolios := len(t.Sample) == 1 || namesPortfolios(t.Columns[t.First])
	if l == nil && rowsArePortfolios && len(t.Header) > 0 && !t.HasDates() {
		if turned := t.Turned(); turned != nil {
			l = layoutOf(turned, unit, true)
		}
	}
	return l
}

func (l *Layout) note(format string, args ...any) {
	l.notes = append(l.notes, fmt.Sprintf(format, args...))
}

func namesPortfolios(c table.Column) bool { return words.Says(c.Name, portfolioWords...) }

func holdsCodes(c table.Column) bool {
	return c.Numeric() && c.Whole() && (c.Tags.Has(words.Ticker) || words.Says(c.Name, "code"))
}

func mayHoldNames(c table.Column) bool {
	return c.Class == cell.Text || holdsCodes(c) || namesPortfolios(c)
}

func layoutOf(t *table.Table, unit string, isTurned bool) *Layout {
	// Every file that is dropped comes here first, and most are prices.
	if len(t.Header) > 0 && !slices.ContainsFunc(t.Columns, mayHoldNames) {
		return nil
	}
	l := &Layout{table: t, portfolio: -1}
	var skipped []string
	for s := t.Rows(); s.Scan(); {
		switch {
		case s.Width() == 0:
		case s.Line >= t.Start:
			l.rows = append(l.rows, table.Row{Line: s.Line, Cells: slices.Clone(s.Cells)})
		case len(t.Header) == 0 || s.Line != t.Header[0].Line:
			skipped = append(skipped, strings.TrimSpace(strings.Join(s.Cells, " ")))
		}
	}
	l.findNumberedHeader()
	l.findNames()
	l.findSizes(unit)
	// A lone column of words under "Portfolio" lists the assets, if the numbers are named as sizes are.
	if l.names == nil && l.portfolio >= 0 && (isTurned || l.unit != "") {
		l.names, l.portfolio = []int{l.portfolio}, -1
	}
	if l.names == nil || l.sizes == nil {
		return nil
	}
	l.noteAll("Above the list, these lines were left out: %s.", skipped)
	return l
}

// findNumberedHeader takes a first row such as "Ticker,2014,2015" for the header. "Stocks,2000" is a holding.
func (l *Layout) findNumberedHeader() {
	if len(l.table.Header) > 0 || len(l.rows) < 2 {
		return
	}
	row, t := l.rows[0], *l.table
	t.Columns = slices.Clone(t.Columns)
	years := 0
	for i := range t.Columns {
		c := &t.Columns[i]
		c.Name, c.Tags = row.Cell(i), words.Meaning(row.Cell(i))
		if len(c.Name) == 4 && c.Name > "1900" && c.Name < "2100" && c.Name != row.Cell(i-1) {
			years++
		}
	}
	first := t.Columns[t.First]
	if len(words.Split(first.Name)) == 1 && (first.Tags.Has(words.Ticker) || years > 1 && namesAssets(first) > 0) {
		l.table, l.rows = &t, l.rows[1:]
		l.note("The list's first row, which begins with %s, was taken as its heading.", say.Quote(first.Name))
	}
}

// different gives a column's different cells, but for empty ones.
func (l *Layout) different(column int) []string {
	cells := lists.Map(l.rows, func(row table.Row) string { return row.Cell(column) })
	return lists.Filter(lists.Distinct(cells), func(text string) bool { return text != "" })
}

func namesTotal(name string) bool {
	return words.Says(name, "total", "totals", "subtotal", "sum", "summe", "gesamt", "合计")
}

// namesAssets ranks a heading as that of the assets' names.
func namesAssets(c table.Column) int {
	switch {
	case words.Says(c.Name, "class", "type", "sector"):
		return 0
	case words.Says(c.Name, "isin", "cusip", "sedol"):
		return 1
	case c.Tags.Has(words.Ticker):
		return 3
	case c.Tags.Has(words.Label) || words.Says(c.Name, assetWords...):
		return 2
	}
	return 0
}

func (l *Layout) findNames() {
	var unnamed []int
	for i, c := range l.table.Columns {
		cells := l.different(i)
		switch {
		case holdsSides(c, cells, i == l.table.First):
			l.sides = append(l.sides, i)
		case namesPortfolios(c) && l.portfolio < 0 && (c.Class == cell.Text || i == l.table.First && c.Numeric()):
			l.portfolio = i
		case c.Class != cell.Text && !holdsCodes(c) || c.Tags.Has(table.DateNames):
		case words.Says(c.Name, "currency", "ccy"):
			if len(cells) > 1 {
				l.note("The list has several currencies (%s). They are not converted.", say.QuoteFew(cells))
			}
		case namesAssets(c) > 0:
			l.names = append(l.names, i)
		default:
			unnamed = append(unnamed, i)
		}
	}
	order.Stable(l.names, func(a, b int) int { return namesAssets(l.table.Columns[b]) - namesAssets(l.table.Columns[a]) })
	if l.names == nil && unnamed != nil {
		l.names = []int{slices.MaxFunc(unnamed, func(a, b int) int { return len(l.different(a)) - len(l.different(b)) })}
	}
	for _, i := range unnamed {
		heading := l.table.Columns[i].Name
		mayGroup := heading == "" || words.Says(heading, "fund", "client", "strategy")
		if l.portfolio < 0 && i < l.names[0] && mayGroup && len(l.different(i)) < len(l.rows) {
			l.portfolio = i
		}
	}
}

func inBasisPoints(c table.Column) bool {
	return words.Says(c.Name, "bps") || strings.Contains(c.Name, "(bp)")
}

// unitOf gives the unit that a heading names, if any, and reports whether its column can hold sizes.
func unitOf(c table.Column) (unit string, isSize bool) {
	const others = words.Price | words.Close | words.Last | words.Return | words.Change | words.Yield | words.Profit | words.Loss |
		words.Payout | words.Open | words.HighLow | table.DateNames
	isTicker := c.Name == strings.ToUpper(c.Name) && len(c.Name) <= 2 // or a portfolio's letter
	switch {
	case !c.Numeric() || words.Says(c.Name, otherWords...):
		return "", false
	case words.Says(c.Name, weightWords...):
		return InWeights, true
	case c.Tags.Has(others) && !isTicker:
		return "", false
	case c.Tags.Has(words.Percent) || inBasisPoints(c):
		return InWeights, true
	case words.Says(c.Name, "value", "mv"):
		return InMoney, true
	case words.Says(c.Name, countWords...):
		return InShares, true
	case words.Says(c.Name, moneyWords...) || strings.ContainsAny(c.Name, "$€£¥"):
		return InMoney, true
	}
	return "", true
}

// findSizes takes the columns of the unit that is wanted, or else of the one that says most: counts, then money, then weights.
func (l *Layout) findSizes(wanted string) {
	var candidates []int
	best := 0
	for i, c := range l.table.Columns {
		unit, isSize := unitOf(c)
		if !isSize || l.isRowNumber(i) || i == l.portfolio || slices.Contains(l.names, i) || slices.Contains(l.sides, i) {
			continue
		}
		candidates = append(candidates, i)
		merit := 2 * (1 + slices.Index([]string{"", InWeights, InMoney, InShares}, unit))
		if unit != "" && unit == wanted {
			merit = 10
		}
		if words.Says(c.Name, asideWords...) {
			merit = 1
		}
		if merit > best {
			l.sizes, l.unit, best = nil, unit, merit
		}
		if merit == best && unit == l.unit {
			l.sizes = append(l.sizes, i)
		}
	}
	if slices.ContainsFunc(l.sizes, func(i int) bool { return l.sideOfColumn(i) == shortSide }) {
		l.sizes = lists.Filter(l.sizes, func(i int) bool { return !namesTotal(l.title(i)) && !words.Says(l.title(i), "net", "gross") })
	}
	l.sizes = append(l.sizes, l.otherWeights(wanted)...)
	if l.sizes != nil {
		l.likeliest = l.sizes[0]
		slices.Sort(l.sizes)
	}
	unused := lists.Filter(candidates, func(i int) bool { return !slices.Contains(l.sizes, i) })
	if unused != nil {
		used := prose.Listed(lists.Map(l.sizes, func(i int) string { return say.Quote(l.title(i)) }), say.MostListed)
		l.note("The list's sizes were taken from %s, and not from %s.", used, say.QuoteFew(lists.Map(unused, l.title)))
	}
}

func (l *Layout) isRowNumber(column int) bool {
	return column == l.table.First && l.table.Columns[column].Counts()
}

func (l *Layout) title(column int) string {
	return cmp.Or(l.table.Columns[column].Name, l.table.Columns[column].Label)
}

// sideOfColumn gives the side of all of a column's sizes, or 0. S is a portfolio's letter, unless it stands beside L.
func (l *Layout) sideOfColumn(column int) int {
	if strings.EqualFold(strings.Join(lists.Map(l.sizes, l.title), " "), "L S") {
		return sideOf(l.title(column))
	}
	return sideIn(l.title(column))
}

// numbers gives every cell of the sizes.
func (l *Layout) numbers() (all []cell.Number) {
	for _, row := range l.rows {
		for _, column := range l.sizes {
			all = append(all, cell.ParseNumber(row.Cell(column)))
		}
	}
	return all
}

// IsHeaded reports whether the headings say both that the names are assets and that the numbers are sizes.
func (l *Layout) IsHeaded() bool {
	return namesAssets(l.table.Columns[l.names[0]]) > 0 && (l.unit != "" || NamesHoldings(l.title(l.likeliest)))
}

// IsPlain reports whether the table can only be a list.
// A series may have names beside its numbers too: its tickers, or labels for its days.
func (l *Layout) IsPlain(areReturns func(numbers []float64, rows int) bool) bool {
	const fewRows = 20
	names, sizes := l.table.Columns[l.names[0]], l.table.Columns[l.likeliest]
	portfolios := max(1, len(l.different(l.portfolio)))
	if 3*portfolios*len(l.different(l.names[0])) < len(l.rows) {
		return false
	}
	saysHoldings := NamesHoldings(sizes.Name)
	// Prices that run across the rows have names at their left too, and a column for each day.
	hasManyDates := l.table.Sideways != 0 && len(l.sizes) >= fewRows
	if hasManyDates || len(l.sizes) > mostPortfolios && !saysHoldings {
		return false
	}
	if l.table.HasDates() {
		return namesAssets(names) > 0 && (saysHoldings || l.unit != "") && 2*portfolios*len(l.different(l.names[0])) > len(l.rows)
	}
	isSeries := l.unit == "" && areReturns(sizes.Numbers, len(l.rows))
	return saysHoldings || len(l.rows) < fewRows || namesAssets(names) > 0 && !isSeries
}
