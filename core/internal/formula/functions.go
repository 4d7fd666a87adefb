package formula

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"tailweight/core/internal/numeric/empirical"
)

// call knows only functions that Excel, LibreOffice and Google Sheets have under the same name.
func call(name string, arguments []*Value) *Value {
	if each := elementwise(name); each != nil {
		results := slices.Clone(arguments[0].Numbers)
		for i, x := range results {
			results[i] = each(x)
		}
		return &Value{Numbers: results}
	}
	if name == "SMALL" || name == "PERCENTILE" || name == "INDEX" {
		return Single(pick(name, arguments[0], arguments[1].Numbers[0]))
	}
	if name == "SUMPRODUCT" && len(arguments) == 2 {
		arguments = []*Value{combine("*", arguments[0], arguments[1])}
	}
	var all []float64
	for _, argument := range arguments {
		all = append(all, argument.Numbers...)
	}
	return Single(reduce(name, all))
}

func elementwise(name string) func(float64) float64 {
	switch name {
	case "ABS":
		return math.Abs
	case "EXP":
		return math.Exp
	case "LN":
		return math.Log
	case "SQRT":
		return math.Sqrt
	}
	return nil
}

func pick(name string, from *Value, place float64) float64 {
	numbers := from.Numbers
	if name != "INDEX" {
		if from.sorted == nil {
			from.sorted = slices.Clone(numbers)
			slices.Sort(from.sorted)
		}
		numbers = from.sorted
	}
	if name == "PERCENTILE" {
		place = 1 + place*float64(len(numbers)-1)
	}
	if !(place >= 1 && place <= float64(len(numbers))) {
		return math.NaN()
	}
	return empirical.AtRank(numbers, place)
}

// reduce works out a function from all the numbers of its arguments, in their order.
func reduce(name string, x []float64) float64 {
	switch name {
	case "PI":
		return math.Pi
	case "SUM", "SUMPRODUCT":
		return floats.Sum(x)
	case "SUMSQ":
		return floats.Dot(x, x)
	case "COUNT":
		return float64(len(x))
	case "AVERAGE":
		return stat.Mean(x, nil)
	case "STDEV":
		return stat.StdDev(x, nil)
	case "SLOPE":
		_, slope := stat.LinearRegression(x[len(x)/2:], x[:len(x)/2], nil, false)
		return slope
	case "MIN", "AND":
		return floats.Min(x)
	case "MAX", "OR":
		return floats.Max(x)
	case "IF":
		if x[0] != 0 {
			return x[1]
		}
		return x[2]
	case "INT":
		return math.Floor(x[0])
	case "ROUNDUP": // of a positive number, to no decimals
		return math.Ceil(x[0])
	}
	return ofDistribution(name, x)
}

func ofDistribution(name string, x []float64) float64 {
	isChance := x[0] > 0 && x[0] < 1
	switch {
	case name == "GAMMALN":
		logGamma, _ := math.Lgamma(x[0])
		return logGamma
	case name == "NORMSINV" && isChance:
		return distuv.UnitNormal.Quantile(x[0])
	case name == "BETAINV" && isChance && x[1] > 0 && x[2] > 0:
		return mathext.InvRegIncBeta(x[1], x[2], x[0])
	case name == "CHIDIST" && x[0] >= 0:
		return distuv.ChiSquared{K: x[1]}.Survival(x[0])
	}
	return math.NaN()
}
