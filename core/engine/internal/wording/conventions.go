// Package wording says in sentences which conventions a result follows.
package wording

import (
	"fmt"
	"slices"
	"strings"

	"tailweight/core/engine/internal/plan"
	"tailweight/core/engine/internal/request"
	"tailweight/core/internal/lists"
	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/position"
	"tailweight/core/internal/prose"
)

// Conventions says, in full sentences, which conventions these models' figures follow.
// Every front prints it as it is.
func Conventions(r request.Request, d plan.Data, models []catalog.Model) string {
	sentences := slices.Concat(returnsSentences(d), meanSentences(r, models), r.OptionSentences(models))
	switch {
	case d.InMoney || d.Components == nil:
	case d.IsHeld() && r.Horizon > 1:
		sentences = append(sentences, fmt.Sprintf("The position is held unchanged for the %s.", prose.Counted(r.Horizon, d.Step)))
	case len(d.Components) > 1:
		sentences = append(sentences, fmt.Sprintf("The portfolio is rebalanced to its weights every %s.", d.Step))
	case r.Horizon > 1:
		sentences = append(sentences, fmt.Sprintf("The position is rebalanced to its weight every %s.", d.Step))
	}
	if r.Amount > 0 && d.Logarithmic {
		sentences = append(sentences, "Losses in money are converted from log returns.")
	}
	return strings.Join(slices.DeleteFunc(sentences, func(sentence string) bool { return sentence == "" }), " ")
}

// AtHorizon gives the models as they behave at the request's horizon, where nothing is replaced.
func AtHorizon(r request.Request, models []catalog.Model) []catalog.Model {
	models = slices.Clone(models)
	for i, m := range models {
		if m.Simulates() && r.Horizon > 1 {
			models[i] = m.InPaths(r.Rules.KeepsDrift)
		}
	}
	return models
}

// returnsSentences says what the returns are, and what was done to a column of them.
func returnsSentences(d plan.Data) []string {
	if d.InMoney {
		return []string{"The figures are profit and loss in money."}
	}
	columns := map[position.ReturnKind][]string{}
	for _, asset := range d.Assets {
		if asset.HasReturns() {
			kind := asset.Holds
			if kind == "" {
				kind = d.ReturnKind
			}
			columns[kind] = append(columns[kind], asset.Name)
		}
	}
	if len(columns[d.ReturnKind]) == len(d.Assets) {
		return []string{fmt.Sprintf("The returns are used as they are given, and are taken to be %s returns.", d.ReturnKind)}
	}
	sentences := []string{fmt.Sprintf("The returns are %s returns.", d.ReturnKind)}
	for _, kind := range []position.ReturnKind{position.Simple, position.Log} {
		names, fate := columns[kind], ""
		if kind != d.ReturnKind {
			fate = ", and are converted"
		}
		if len(names) == len(d.Assets) {
			sentences = append(sentences, fmt.Sprintf("The given returns are taken to be %s returns%s.", kind, fate))
		} else if names != nil {
			sentences = append(sentences, fmt.Sprintf("The returns given for %s are taken to be %s returns%s.",
				prose.Listed(names, prose.MostNamed), kind, fate))
		}
	}
	return sentences
}

// mostModelsNamed is how many models the sentence on the mean lists.
const mostModelsNamed = 12

// meanSentences tells the models that assume a zero mean from those that read their tail off the returns as they are.
func meanSentences(r request.Request, models []catalog.Model) []string {
	if r.MeanModel.Sentence != "" {
		return []string{r.MeanModel.Sentence}
	}
	centred := ZeroMeanModels(r, models)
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

// ZeroMeanModels names the models that take the mean to be zero.
func ZeroMeanModels(r request.Request, models []catalog.Model) []string {
	assumesZero := func(m catalog.Model) bool { return m.Mean == catalog.ZeroMean && r.MeanModel.Sentence == "" }
	return request.NamesOf(lists.Filter(models, assumesZero))
}
