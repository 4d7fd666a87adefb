// Package plan sets a request against the data: it builds the position, finds the window, and tells
// which models can run on it.
package plan

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"tailweight/core/engine/internal/report"
	"tailweight/core/engine/internal/request"
	"tailweight/core/internal/position"
)

// PositionName gives the name of inputs that are held together.
func PositionName(held []Input) string {
	if len(held) > 1 {
		return "Portfolio"
	}
	return held[0].Name
}

// ColumnsOf says what each input was taken for.
func ColumnsOf(inputs []Input) (columns []report.ColumnInfo) {
	for _, input := range inputs {
		columns = append(columns, report.ColumnInfo{Name: input.Name, Column: input.Series.Column, Kind: input.Series.Kind})
	}
	return columns
}

// AssetsOf lists a portfolio's assets.
func AssetsOf(p Data) (assets []report.PartInfo) {
	for _, c := range p.Components {
		assets = append(assets, report.PartInfo{Name: c.Name, Weight: c.Weight, DatesLost: c.DatesLost})
	}
	for i, price := range p.Prices {
		assets[i].Price = price
	}
	return assets
}

// Data is a position with what the request came to for it.
type Data struct {
	*position.Position
	ReturnKind, fileReturnKind position.ReturnKind // as in [Conventions]
	Assets                     []position.Asset
	// With counts of shares, these are each asset's price and what all are worth, shorts counted by their size.
	Prices   []float64
	worth    float64
	inputs   []Input
	AllNotes []string // the inputs' and the position's
}

// NewData builds what the inputs hold together.
func NewData(r request.Request, inputs []Input) (d Data, err error) {
	if r.Shares != nil && len(r.Shares) != len(inputs) {
		return d, fmt.Errorf("%d numbers of shares were given for %d series; give one for each file or chosen column",
			len(r.Shares), len(inputs))
	}
	d = kindsOf(r, inputs)
	rules := position.Rules{Weights: r.Weights, Simple: d.ReturnKind == position.Simple, OneTable: r.OneTable, Hold: r.Rules.HoldsSeries}
	if d.Position, err = position.New(d.Assets, rules); err != nil {
		return d, err
	}
	d.inputs = inputs
	d.AllNotes = append(notesOf(inputs), d.Notes...)
	return d, nil
}

// WithShares builds the position anew, with the weights that the counts of shares have before the return of that index.
func WithShares(r request.Request, inputs []Input, draft Data, index int) (Data, error) {
	var prices []float64
	for _, asset := range draft.Assets {
		if !asset.Series.Kind.Levels() {
			return draft, fmt.Errorf("%s holds %s, so there is no price to value its shares; give weights, or a file of prices",
				asset.Name, asset.Series.Kind.Phrase())
		}
		prices = append(prices, draft.PriceBefore(asset, index))
	}
	r.Weights = floats.MulTo(make([]float64, len(prices)), r.Shares, prices)
	worth := floats.Norm(r.Weights, 1)
	if !(worth > 0 && worth < math.MaxInt64) {
		return draft, fmt.Errorf("the shares are worth %g; give the number of shares of each asset, negative if it is short", worth)
	}
	floats.Scale(1/worth, r.Weights)
	d, err := NewData(r, inputs)
	d.Prices, d.worth = prices, worth
	return d, err
}

// Unit is that of the returns and the forecasts.
func (d Data) Unit() string {
	if d.InMoney {
		return report.InMoney
	}
	return report.InPercent
}
