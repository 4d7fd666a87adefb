package series

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode"

	"tailweight/core/internal/lists"
	"tailweight/core/series/internal/table"
	"tailweight/core/series/internal/words"
)

// called gives the column with a label, or else the columns of numbers that go by a plain name, such as XOM for U:XOM(P).
// A close is not the previous close, nor its change or its logarithm. A side calculation gives way to a series.
func (p *profiles) called(name string) []int {
	if name == "" {
		return nil
	}
	exact, asked := p.table.Column(name), words.Meaning(name)
	if exact >= 0 && (!p.isSideCalculation(p.columns[exact]) || p.columns[exact].hasPricesOf(name)) {
		return []int{exact}
	}
	among := func(side bool) []int {
		return words.Closest(name, len(p.columns), func(i int) []string {
			c := p.columns[i]
			another := (c.Tags &^ asked).Has(words.Previous|words.Change|words.Log) && asked.Has(priceTags)
			if !c.Numeric() || another || p.isSideCalculation(c) != side {
				return nil
			}
			return append([]string{c.Name}, c.Aliases...)
		})
	}
	if full := among(false); full != nil && (exact < 0 || p.columns[exact].Aside && name[0] != '#' && len(p.offered) < mostCompared) {
		return full
	} else if exact >= 0 {
		return []int{exact}
	}
	return among(true)
}

// hasPricesOf reports whether a column holds prices under a name itself, as "SP 500" does for SP_500 and "SP_500 Returns" does not.
func (c profile) hasPricesOf(name string) bool {
	wanted := words.Split(name)
	isName := func(own string) bool { return wanted != nil && slices.Equal(words.Split(own), wanted) }
	return c.Filled >= 2*fewValues && (isName(c.Name) || slices.ContainsFunc(c.Aliases, isName)) && c.Within(0, math.MaxFloat64) &&
		persistent(c.Numbers) && !c.Steady()
}

// bestCalled gives the best of some columns that go by a name. Prices under the name itself come before returns under a longer one.
func (p *profiles) bestCalled(name string, columns []int) []int {
	best, most := p.bestOf(columns)
	if most != returns || words.Meaning(name).Has(words.Return) {
		return best
	}
	own := lists.Filter(columns, func(i int) bool { return p.columns[i].merit >= unknown && p.columns[i].hasPricesOf(name) })
	if own != nil {
		best, _ = p.bestOf(own)
	}
	return best
}

func splitNames(list string) []string { return lists.Map(strings.Split(list, ","), strings.TrimSpace) }

// fieldWords say, beside those of known meaning, which of an asset's numbers a column holds.
var fieldWords = strings.Fields("daily weekly monthly simple log ln total net gross data trade stock share unit of in for and rtn r x y")

// asset gives the name of the asset that a column is about: AAPL for "Adj Close AAPL", and nothing for "Adj Close".
func (c profile) asset() string {
	fields := table.ValueNames | words.Unadjusted | words.Level | words.Change | words.Percent | words.Log | words.Payout
	if c.Tags != 0 {
		fields &= c.Tags | words.Unadjusted
	} else if !strings.Contains(c.Name, " ") && !slices.Contains(fieldWords, c.Name) {
		return cmp.Or(c.Asset, c.Name)
	}
	isField := func(word string) bool {
		return words.Meaning(word).Has(fields) || c.Tags != 0 && strings.HasPrefix(word, "(") ||
			len(word) > 1 && slices.Contains(fieldWords, strings.ToLower(word)) || slices.Contains(fieldWords, word)
	}
	name := c.Name
	for name != "" { // R joins the field to the ticker with a point: GSPC.Adjusted
		at := strings.LastIndexAny(name, " _.")
		if last := name[at+1:]; last != "" && !isField(last) {
			break
		}
		name = name[:max(0, at)]
	}
	for at := strings.IndexAny(name, " _"); at >= 0 && c.Tags != 0 && isField(name[:at]); at = strings.IndexAny(name, " _") {
		name = name[at+1:]
	}
	if !strings.ContainsFunc(name, unicode.IsLetter) && len(name) < 4 { // no code is that short
		name = ""
	}
	return cmp.Or(c.Asset, name)
}

// knownName gives the asset's name, and tells apart the columns that have one heading.
func (c profile) knownName() string {
	if name := c.asset(); name != "" {
		return name + strings.TrimPrefix(c.title, cmp.Or(c.Name, c.title))
	}
	return ""
}

// PartNames names each of a file's readings by the choice that tells it from the others: its member, its sheet,
// its ticker or else its column. A database's code and a column's place give way to the asset's name.
func PartNames(readings []*Reading) (names []string) {
	for way := range 6 {
		names = lists.Map(readings, func(r *Reading) string {
			asset, column := "", r.Used.Column
			if r.Used.Ticker != "" {
				asset = r.Name
			}
			if _, isPlace := table.Place(column); isPlace {
				column = cmp.Or(r.Name, column)
			}
			return [...]string{r.Used.Member, r.Used.Sheet, asset, r.Used.Ticker, column, r.Used.Column}[way]
		})
		if len(lists.Distinct(names)) == len(names) && !slices.Contains(names, "") {
			break
		}
	}
	return names
}
