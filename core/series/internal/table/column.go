package table

import (
	"math"
	"slices"

	"tailweight/core/internal/lists"
	"tailweight/core/series/internal/cell"
	"tailweight/core/series/internal/words"
)

// Column describes a column from its header and from the sampled rows.
type Column struct {
	// Name is the header's text, with other header rows where it alone repeats.
	Name string
	// Label is unique: the name, or else the place such as "#5".
	Label string
	// Aliases are the other header cells that belong to the column.
	Aliases []string
	// Asset is the one of them in a row that is headed Ticker or Name.
	Asset string
	Tags  words.Tags
	// Aside is set beyond a gap in the table, where side calculations are.
	Aside bool
	// Doubtful is set if the header could as well have given the column another name.
	Doubtful bool
	Class    cell.Class
	// Filled counts the sampled cells of that class.
	Filled int
	// Distinct counts the different numbers sampled.
	Distinct int
	// Varies is set if those cells are not all the same.
	Varies bool
	// Numbers holds the sampled numbers, in file order, and Run those of the
	// first rows, one for each row with NaN for no number.
	Numbers, Run []float64
}

// sampled is a row with its cells read.
type sampled struct {
	Row
	classes []cell.Class
	numbers []float64
	// inRun is set for the first rows, which follow one another.
	inRun bool
}

func classify(row Row, inRun bool) sampled {
	s := sampled{Row{row.Line, slices.Clone(row.Cells)}, make([]cell.Class, len(row.Cells)), make([]float64, len(row.Cells)), inRun}
	for i := range s.Cells {
		text := row.Cell(i)
		s.classes[i] = cell.Numeric
		s.numbers[i] = cell.ParseNumber(text).Either()
		if math.IsNaN(s.numbers[i]) {
			s.classes[i] = cell.Classify(text)
		}
	}
	return s
}

func (s sampled) class(column int) cell.Class {
	if column >= len(s.classes) {
		return cell.Missing
	}
	return s.classes[column]
}

func (s sampled) hasNumber() bool { return slices.Contains(s.classes, cell.Numeric) }

// profile describes the columns from the rows that have a number.
func profile(rows []sampled) (columns []Column) {
	rows = lists.Filter(rows, sampled.hasNumber)
	width := slices.Max(append(lists.Map(rows, func(row sampled) int { return len(row.Cells) }), 0))
	columns = make([]Column, width)
	for i := range columns {
		c := &columns[i]
		var tally [cell.Clock + 1]int
		for _, row := range rows {
			class, number := row.class(i), math.NaN()
			tally[class]++
			if class == cell.Numeric {
				number = row.numbers[i]
				c.Numbers = append(c.Numbers, number)
			}
			if row.inRun {
				c.Run = append(c.Run, number)
			}
		}
		// Words among numbers are mostly signs for no value, so they count for less.
		tally[cell.Missing], tally[cell.Text] = 0, (tally[cell.Text]+2)/3
		for class := cell.Text; class <= cell.Clock; class++ {
			if tally[class] > 0 && tally[class] >= tally[c.Class] {
				c.Class = class
			}
		}
		first := rows[slices.IndexFunc(rows, func(row sampled) bool { return row.class(i) == c.Class })].Cell(i)
		c.Varies = slices.ContainsFunc(rows, func(row sampled) bool { return row.class(i) == c.Class && row.Cell(i) != first })
		c.Filled = tally[c.Class]
	}
	return columns
}

// Numeric reports whether the column holds numbers.
func (c Column) Numeric() bool { return c.Class == cell.Numeric }

// Within reports whether the column holds numbers, all between two bounds.
func (c Column) Within(low, high float64) bool {
	return c.Numeric() && slices.Min(c.Numbers) >= low && slices.Max(c.Numbers) <= high
}

// steps counts the steps between the column's first numbers that pass a test, upwards and downwards.
func (c Column) steps(test func(step float64) bool) (up, down int) {
	up = lists.Count(len(c.Run)-1, func(i int) bool { return test(c.Run[i+1] - c.Run[i]) })
	return up, lists.Count(len(c.Run)-1, func(i int) bool { return test(c.Run[i] - c.Run[i+1]) })
}

// Counts reports whether the column numbers the rows.
func (c Column) Counts() bool {
	steps := max(c.steps(func(step float64) bool { return step == 1 }))
	return steps > 0 && 10*steps >= 9*(len(c.Run)-1) && c.Run[0] == math.Trunc(c.Run[0]) && (steps >= 5 || c.Run[0] <= 1)
}

// Monotone reports whether the column's first numbers nearly always move one way.
func (c Column) Monotone() bool {
	up, down := c.steps(func(step float64) bool { return step > 0 })
	return 5*min(up, down) < max(up, down)
}

// Steady reports whether the column's first numbers all move one way, as times and sorted values do.
func (c Column) Steady() bool {
	run := slices.DeleteFunc(slices.Clone(c.Run), math.IsNaN)
	if len(run) > 0 && run[0] > run[len(run)-1] {
		slices.Reverse(run)
	}
	return len(run) >= 20 && slices.IsSorted(run) && 2*len(slices.Compact(run)) > len(c.Run)
}

// Whole reports whether the column holds only whole numbers.
func (c Column) Whole() bool {
	return !slices.ContainsFunc(c.Numbers, func(v float64) bool { return v != math.Trunc(v) })
}
