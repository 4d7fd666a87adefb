package description

import (
	"math"
	"slices"

	"tailweight/core/engine/internal/plan"
	"tailweight/core/internal/diagnostics"
)

// mostChartPoints bounds a line of a chart, and leaves the usual window whole.
const mostChartPoints = 2500

// DataCourse shows a [Description]'s window over time.
type DataCourse struct {
	// Prices are the file's own for one series of prices, as PricesAre says. Else
	// they are the value of 100 held from the window's start, or the running total
	// of profit and loss. They are left out if they outgrow a number.
	Prices        *Line  `json:"prices,omitempty"`
	PricesAre     string `json:"pricesAre"` // "prices", "value" or "total"
	PricesMeaning string `json:"pricesMeaning"`

	Values     Line  `json:"values"`               // the returns, or the residuals
	Volatility *Line `json:"volatility,omitempty"` // with residuals: σ_t
}

// Line holds a value for each return. Of a window of over 2,500, it keeps the
// highest and lowest of each interval.
type Line struct {
	Numbers []int     `json:"numbers"` // of the position's returns, from 1
	Dates   []string  `json:"dates"`   // empty without dates
	Values  []float64 `json:"values"`
}

func (f job) paths(inputs []plan.Input, values, sigmas []float64, whole bool) *DataCourse {
	points := mostChartPoints
	if whole {
		points = len(values)
	}
	paths := &DataCourse{Values: *f.line(values, points)}
	if sigmas != nil {
		paths.Volatility = f.line(sigmas, points)
	}
	var prices []float64
	prices, paths.PricesAre = f.prices(inputs[0])
	if !slices.ContainsFunc(prices, func(price float64) bool { return math.IsInf(price, 0) }) {
		paths.Prices, paths.PricesMeaning = f.line(prices[1:], points), diagnostics.Drawdown(prices, f.Data.Step, f.Data.InMoney)
	}
	return paths
}

// prices gives the level before the window's first return, and after each.
func (f job) prices(first plan.Input) (prices []float64, are string) {
	p := f.Data
	own, _ := first.Series.Prices()
	if p.Components == nil && len(own) == len(p.Returns)+1 {
		return own[f.Window.Offset:][:f.Window.N+1], "prices"
	}
	level, are := 100.0, "value"
	if p.InMoney {
		level, are = 0, "total"
	}
	prices = append(prices, level)
	for _, r := range f.Sample.Returns {
		if p.InMoney {
			level += r
		} else if level > 0 { // what has lost everything stays at nothing
			level = max(0, level+p.Value(level, r))
		}
		prices = append(prices, level)
	}
	return prices, are
}

func (f job) line(values []float64, points int) *Line {
	line := &Line{Dates: []string{}}
	for _, t := range diagnostics.Outline(values, points) {
		line.Numbers, line.Values = append(line.Numbers, f.Window.Offset+t+1), append(line.Values, values[t])
		if date := f.Data.Date(f.Window.Offset + t); date != "" {
			line.Dates = append(line.Dates, date)
		}
	}
	return line
}
