package engine

import (
	"fmt"
	"slices"
	"strings"

	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/position"
	"tailweight/core/internal/prose"
)

// conventionsText says, in full sentences, which conventions these models' figures follow.
// Every front prints it as it is.
func (r request) conventionsText(h holding, models []catalog.Model) string {
	sentences := slices.Concat(h.returnsSentences(), r.meanSentences(models))
	for _, option := range optionTable {
		isUsed := slices.ContainsFunc(models, func(m catalog.Model) bool { return m.Uses(option.Name) })
		if isUsed && option.words != nil {
			sentences = append(sentences, option.words(r.Settings))
		}
	}
	switch {
	case h.InMoney || h.Holdings == nil:
	case h.IsHeld() && r.Horizon > 1:
		sentences = append(sentences, fmt.Sprintf("The position is held unchanged for the %s.", prose.Counted(r.Horizon, h.Step)))
	case len(h.Holdings) > 1:
		sentences = append(sentences, fmt.Sprintf("The portfolio is rebalanced to its weights every %s.", h.Step))
	case r.Horizon > 1:
		sentences = append(sentences, fmt.Sprintf("The position is rebalanced to its weight every %s.", h.Step))
	}
	if r.Amount > 0 && h.Logarithmic {
		sentences = append(sentences, "Losses in money are converted from log returns.")
	}
	return strings.Join(slices.DeleteFunc(sentences, func(sentence string) bool { return sentence == "" }), " ")
}

// simulated gives a model as its simulated paths behave. They read no quantile off the window, and most have no drift.
func (r request) simulated(m catalog.Model) catalog.Model {
	m.ZeroMean = m.ZeroMean || !r.rules.keepsDrift || m.Parts.Quantiles == catalog.TGARCH.Name
	m.Options = slices.DeleteFunc(slices.Clone(m.Options), func(option string) bool { return option == "quantile" })
	return m
}

// atHorizon gives the models as they behave at the request's horizon, where nothing is replaced.
func (r request) atHorizon(models []catalog.Model) []catalog.Model {
	models = slices.Clone(models)
	for i, m := range models {
		if m.Simulates() && r.Horizon > 1 {
			models[i] = r.simulated(m)
		}
	}
	return models
}

// returnsSentences says what the returns are, and what was done to a column of them.
func (h holding) returnsSentences() []string {
	if h.InMoney {
		return []string{"The figures are profit and loss in money."}
	}
	columns := map[position.ReturnKind][]string{}
	for _, asset := range h.assets {
		if asset.HasReturns() {
			kind := asset.Holds
			if kind == "" {
				kind = h.returns
			}
			columns[kind] = append(columns[kind], asset.Name)
		}
	}
	if len(columns[h.returns]) == len(h.assets) {
		return []string{fmt.Sprintf("The returns are used as they are given, and are taken to be %s returns.", h.returns)}
	}
	sentences := []string{fmt.Sprintf("The returns are %s returns.", h.returns)}
	for _, kind := range []position.ReturnKind{position.Simple, position.Log} {
		names, fate := columns[kind], ""
		if kind != h.returns {
			fate = ", and are converted"
		}
		if len(names) == len(h.assets) {
			sentences = append(sentences, fmt.Sprintf("The given returns are taken to be %s returns%s.", kind, fate))
		} else if names != nil {
			sentences = append(sentences, fmt.Sprintf("The returns given for %s are taken to be %s returns%s.",
				prose.Listed(names, mostNamed), kind, fate))
		}
	}
	return sentences
}

// How many assets, and how many models, a sentence lists.
const mostNamed, mostModelsNamed = 4, 12

// meanSentences tells the models that assume a zero mean from those that read their tail off the returns as they are.
func (r request) meanSentences(models []catalog.Model) []string {
	if r.mean.Sentence != "" {
		return []string{r.mean.Sentence}
	}
	centred := r.zeroMeanModels(models)
	switch len(centred) {
	case 0:
		return []string{"The window's mean is not taken out of the returns."}
	case len(models):
		return []string{"The mean is taken to be zero."}
	}
	return []string{
		fmt.Sprintf("The mean is taken to be zero for %s.", prose.Listed(centred, mostModelsNamed)),
		"The other models leave the window's mean in the returns.",
	}
}

// zeroMeanModels names the models that take the mean to be zero.
func (r request) zeroMeanModels(models []catalog.Model) []string {
	return namesOf(slices.DeleteFunc(slices.Clone(models), func(m catalog.Model) bool { return !m.ZeroMean || r.mean.Sentence != "" }))
}

// Sentence names the conventions, for a series in that unit.
//
// Deprecated: It does not know the model or the data. A result's ConventionsText does.
func (c Conventions) Sentence(unit string) string {
	returns := c.Returns + " returns"
	if unit == inMoney {
		returns = "profit and loss in money"
	}
	return fmt.Sprintf("Conventions: %s, mean: %s, quantile: %s.", returns, c.Mean, c.Quantile)
}
