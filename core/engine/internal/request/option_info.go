package request

import (
	"fmt"
	"reflect"
	"slices"
	"sync"

	"tailweight/core/internal/models/catalog"
	"tailweight/core/internal/prose"
)

// PartChoice is an entry for a menu, such as an estimator or a source of quantiles.
type PartChoice struct {
	Name  string `json:"name"`
	Label string `json:"label"`
}

// OptionInfo describes an option. Its default, its check, its flag and its field on the page all come from this.
type OptionInfo struct {
	Name string `json:"name"` // in JSON. Its flag has a hyphen before each capital.
	// Type is "number", "count", "text" or "switch". With IsList, the option takes several of them.
	Type     string       `json:"type"`
	IsList   bool         `json:"isList,omitempty"`
	Help     string       `json:"help"`
	Default  string       `json:"default,omitempty"` // as it would be typed, or in words if it depends on the data
	Limits   *Range       `json:"limits,omitempty"`
	Choices  []PartChoice `json:"choices,omitempty"`
	Commands []string     `json:"commands"` // those that take it

	// Label names the field of a convention, which all the page's views share. Other options have none.
	Label string `json:"label,omitempty"`
	// ByModel is set if only some models use the option: see [ModelOptions].
	ByModel bool `json:"byModel,omitempty"`
	// UsedBy names the models that use it, if it is refused where none does.
	UsedBy string `json:"usedBy,omitempty"`
	// IsPart is set if it changes one of a model's own parts, and so is chosen with the model.
	IsPart bool `json:"isPart,omitempty"`
	// Replaces names the option that may not be given with this one.
	Replaces string `json:"replaces,omitempty"`
	// ForHorizon is set if it has no effect on a forecast for one step.
	ForHorizon bool `json:"forHorizon,omitempty"`

	usual   any    // the default, unless it depends on the data
	subject string // what an error calls it, if not by its name
	// words says what its value means for a result, in a sentence about the models that use it.
	words func(Settings) string
}

type optionInfos []OptionInfo

// described adds what follows from the struct that holds the options. If commands are given, they are every option's.
func described[Holder any](options []OptionInfo, commands ...string) optionInfos {
	types := map[reflect.Kind]string{
		reflect.Float64: "number", reflect.Int: "count", reflect.Uint64: "count", reflect.String: "text", reflect.Bool: "switch",
	}
	for i := range options {
		option := &options[i]
		t := fieldOf(new(Holder), option.Name).Type()
		option.IsList = t.Kind() == reflect.Slice
		if option.IsList || t.Kind() == reflect.Pointer {
			t = t.Elem()
		}
		option.Type = types[t.Kind()]
		if option.usual != nil && option.Default == "" {
			option.Default = fmt.Sprint(option.usual)
		}
		if commands != nil {
			option.Commands = commands
		}
	}
	return options
}

func (options optionInfos) named(name string) OptionInfo {
	return options[slices.IndexFunc(options, func(option OptionInfo) bool { return option.Name == name })]
}

// fieldOf finds an option's field in the struct that a pointer leads to. It is not valid if there is none.
func fieldOf(holder any, option string) reflect.Value {
	value := reflect.ValueOf(holder).Elem()
	key := optionField{value.Type(), option}
	place, isKnown := fieldPlaces.Load(key)
	if !isKnown {
		field, _ := key.holder.FieldByName(prose.Capitalised(option))
		place, _ = fieldPlaces.LoadOrStore(key, field.Index)
	}
	if place.([]int) == nil {
		return reflect.Value{}
	}
	return value.FieldByIndex(place.([]int))
}

type optionField struct {
	holder reflect.Type
	option string
}

// fieldPlaces remembers each field's index, as a search by name takes a tenth of a quick fit's time.
var fieldPlaces sync.Map

func (option OptionInfo) isUsedByAny(models []catalog.Model) bool {
	return slices.ContainsFunc(models, func(m catalog.Model) bool { return m.Uses(option.Name) })
}
