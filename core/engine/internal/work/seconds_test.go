package work

import (
	"testing"

	"tailweight/core/internal/models/catalog"
)

func TestWorkCountsWhatModelsShareOnce(t *testing.T) {
	beta, free := catalog.Named("WQ-Beta-10-AS"), catalog.Named("WQ-UNC-10-AS")
	alone, both := FitSeconds([]catalog.Model{beta}, 2000), FitSeconds([]catalog.Model{beta, free}, 2000)
	if both <= alone || both > 1.3*alone {
		t.Errorf("one model takes %v seconds, and two on one grid take %v", alone, both)
	}
	daily, weekly := RefitSeconds([]catalog.Model{beta}, 2000, 1), RefitSeconds([]catalog.Model{beta}, 2000, 5)
	if !(daily < weekly && weekly < alone) {
		t.Errorf("refits take %v and %v seconds, and a fit from nothing %v", daily, weekly, alone)
	}
}
