package diagnostics

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"tailweight/core/internal/numeric/dist"
)

const (
	// A histogram spans from 3 to 6 standard deviations on each side: enough to
	// show the distributions' tails, yet one crash can't squeeze the rest into a single bar.
	leastReach, mostReach = 3.0, 6.0
	// Its bins' width in standard deviations stays within these, so there are 8 to 120.
	narrowestBin, widestBin = 0.1, 0.75
	curvePoints             = 240 // enough for a smooth line

	qqTail, qqMiddle = 100, 200 // a QQ plot has every value in each tail, and a choice of the rest
	worstCount       = 10
)

// Histogram counts the values in bins of equal width, beside the two distributions.
type Histogram struct {
	Edges   []float64 `json:"edges"` // one more than there are bins; a bin holds its lower edge
	Counts  []int     `json:"counts"`
	Outside int       `json:"outside"` // how many values lie beyond the edges

	// The densities at the points X, which include the edges. Observed holds from
	// each point to the next.
	X        []float64 `json:"x"`
	Observed []float64 `json:"observed"`
	Normal   []float64 `json:"normal"`
	Student  []float64 `json:"student,omitempty"`
}

// newHistogram sets sorted values beside a normal distribution, and any t distribution, with that centre.
// Its bins are Freedman and Diaconis's, 2·IQR/∛n wide, and one is centred on the distributions.
func newHistogram(sorted []float64, centre, sd float64, student *Student) Histogram {
	n := len(sorted)
	width := min(max(2*(sorted[3*n/4]-sorted[n/4])/math.Cbrt(float64(n)), narrowestBin*sd), widestBin*sd)
	binsToward := func(distance float64) int {
		return int(min(max(distance, leastReach*sd), mostReach*sd)/width + 0.5)
	}
	below := binsToward(centre - sorted[0])
	bins, from := below+1+binsToward(sorted[n-1]-centre), centre-(float64(below)+0.5)*width

	h := Histogram{Counts: make([]int, bins)}
	for _, x := range sorted {
		if bin := math.Floor((x - from) / width); bin >= 0 && bin < float64(bins) {
			h.Counts[int(bin)]++
		} else {
			h.Outside++
		}
	}
	perBin := curvePoints/bins + 1
	for i := range bins*perBin + 1 {
		x := from + width*float64(i)/float64(perBin)
		if i%perBin == 0 {
			h.Edges = append(h.Edges, x)
		}
		h.X = append(h.X, x)
		h.Observed = append(h.Observed, float64(h.Counts[min(i/perBin, bins-1)])/(float64(n)*width))
		h.Normal = append(h.Normal, distuv.UnitNormal.Prob((x-centre)/sd)/sd)
		if student != nil {
			h.Student = append(h.Student, dist.StudentDensity(student.Nu, (x-centre)/student.SD)/student.SD)
		}
	}
	return h
}

// QQ sets the i-th smallest of n values beside each distribution's quantile at (i − ½)/n.
// Of more than 400 values it keeps the 100 at each end and 200 between.
type QQ struct {
	Observed []float64 `json:"observed"`
	Normal   []float64 `json:"normal"`
	Student  []float64 `json:"student,omitempty"`
}

func newQQ(sorted []float64, centre, sd float64, student *Student) (qq QQ) {
	n := len(sorted)
	points := min(n, 2*qqTail+qqMiddle)
	for point := range points {
		rank := point
		if point >= points-qqTail {
			rank += n - points
		} else if point > qqTail {
			rank += (n - points) * (point - qqTail) / qqMiddle
		}
		level := (float64(rank) + 0.5) / float64(n)
		qq.Observed = append(qq.Observed, sorted[rank])
		qq.Normal = append(qq.Normal, centre+sd*distuv.UnitNormal.Quantile(level))
		if student != nil {
			qq.Student = append(qq.Student, centre+student.SD*dist.StudentQuantile(student.Nu, level))
		}
	}
	return qq
}

// Extreme is one of the lowest values.
type Extreme struct {
	Number int     `json:"number"` // its place in the sample, from 1
	Date   string  `json:"date"`   // left for the caller, who knows the dates
	Value  float64 `json:"value"`
	SDs    float64 `json:"sds"`    // how many standard deviations from the centre
	Chance float64 `json:"chance"` // the normal distribution's, of a value so low
}

// worst gives the lowest values, lowest first, and the earlier first among equals.
func worst(values, scaled []float64) []Extreme {
	var lowest []Extreme
	for t, x := range values {
		if len(lowest) < worstCount || x < lowest[worstCount-1].Value {
			lowest = append(lowest, Extreme{Number: t + 1, Value: x, SDs: scaled[t], Chance: distuv.UnitNormal.CDF(scaled[t])})
			for i := len(lowest) - 1; i > 0 && x < lowest[i-1].Value; i-- {
				lowest[i-1], lowest[i] = lowest[i], lowest[i-1]
			}
			lowest = lowest[:min(len(lowest), worstCount)]
		}
	}
	return lowest
}
