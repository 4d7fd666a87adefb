package jsontable

import (
	"strings"
	"testing"

	"tailweight/core/series/internal/table"
)

func TestTheTablesOfATextShareALimit(t *testing.T) {
	records := "[" + strings.Repeat(`{"a":1,"b":2},`, 99) + `{"a":1,"b":2}]`
	tables, err := Find(`{"x":` + records + `,"y":` + records + `,"z":` + records + "}")
	if err != nil || len(tables) != 3 {
		t.Fatalf("got %d tables, %v", len(tables), err)
	}
	// Each takes 404 bytes.
	for i, want := range []*table.Refusal{nil, nil, table.ErrTooLarge} {
		if _, err := tables[i].Text(500); err != want {
			t.Errorf("table %d gave %v, want %v", i, err, want)
		}
	}
}
