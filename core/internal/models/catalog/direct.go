package catalog

import (
	"context"

	"tailweight/core/internal/models/sample"
)

// Direct has the models without a recursion reach a horizon by a fit to the window's returns over that horizon.
// Its zero value leaves them to the √h rule.
type Direct struct {
	Steps       int
	Overlapping bool
	// Over gives the return over successive steps.
	Over func(returns []float64) float64
}

// Count gives how many returns over the horizon a window of n holds.
func (d Direct) Count(n int) int {
	if d.Overlapping {
		return max(0, n-d.Steps+1)
	}
	return n / max(1, d.Steps)
}

// Applies reports whether a model takes this way to its horizon.
func (d Direct) Applies(m Model) bool { return d.Steps > 1 && m.Uses("horizonRule") }

// End counts the steps of a window of n up to the end of the i-th of those returns. The last ends with the window.
func (d Direct) End(n, i int) int {
	later := d.Count(n) - 1 - i
	if d.Overlapping {
		return n - later
	}
	return n - later*d.Steps
}

// returnsOf gives those returns.
func (d Direct) returnsOf(window []float64) []float64 {
	returns := make([]float64, d.Count(len(window)))
	for i := range returns {
		end := d.End(len(window), i)
		returns[i] = d.Over(window[end-d.Steps : end])
	}
	return returns
}

// fitDirect fits a model to the current window's returns over the horizon.
func (p *Panel) fitDirect(ctx context.Context, m Model) (direct *Estimate, err error) {
	settings := p.settings
	returns := settings.Direct.returnsOf(p.sample.Returns[:len(p.window)])
	settings.Direct = Direct{}
	n := len(returns)
	err = NewPanel([]Model{m}, settings, n).Fit(ctx, sample.Sample{Returns: returns}, n, func(_ int, e *Estimate) { direct = e })
	return direct, err
}
