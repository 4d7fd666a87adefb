package request

import (
	"reflect"
	"strings"
	"testing"
)

func TestEveryOptionIsDescribed(t *testing.T) {
	for holder, table := range map[reflect.Type]optionInfos{
		reflect.TypeFor[Options](): optionTable, reflect.TypeFor[SimulationOptions](): simulationTable, reflect.TypeFor[SolveOptions](): solveTable,
	} {
		if holder.NumField() != len(table) {
			t.Errorf("%v has %d fields, and %d are described", holder, holder.NumField(), len(table))
		}
		for field := range holder.Fields() {
			name, _, _ := strings.Cut(field.Tag.Get("json"), ",")
			if option := table.named(name); option.Help == "" || option.Type == "" || option.Commands == nil {
				t.Errorf("%s is described as %+v", name, option)
			}
		}
	}
}
