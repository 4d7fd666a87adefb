package main

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
)

// laterFields were not in the first release's results, which are those that name no revision.
// A field that is added now must be optional in the JSON, or older records would lack it.
var laterFields = strings.Fields(`revision settings unit columns position refused about mean oneStep rootTime rule
	expanding conventions step modelNames findings finding gaps failed`)

// neverNull are the lists, each after the field that holds it, that the page reads without asking if they are there.
// Any other list may be null, as Go writes an empty one.
var neverNull = strings.Fields(`settings.models
	reading.notes reading.warnings reading.columns reading.dateColumns reading.tickers reading.encodings reading.skipped
	skipped.lines preview.rows preview.dates preview.values
	result.notes result.models result.series result.summary result.rows rows.errors
	paths.dates paths.returns paths.var paths.es paths.violations series.dates series.returns series.notes series.verdict
	models.params models.paramNames models.warnings models.var models.es`)

// decodeTyped lets unknown fields pass, as a later release may add some without a new version.
func decodeTyped(text json.RawMessage, into any, name string) error {
	err := json.Unmarshal(text, into)
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fmt.Errorf("its %s can't be this %s", strings.TrimSuffix(name+"."+mismatch.Field, "."), mismatch.Value)
	}
	if err != nil {
		return fmt.Errorf("its %s is missing or can't be read", name)
	}
	return nil
}

// decodeWhole also fails unless the text has every field that the engine always writes.
func decodeWhole(text json.RawMessage, into any, name string) error {
	var value any
	if err := cmp.Or(decodeTyped(text, into, name), json.Unmarshal(text, &value)); err != nil {
		return err
	}
	var excused []string
	if fields, _ := value.(map[string]any); name == "result" && fields["revision"] == nil {
		excused = laterFields
	}
	if gap, found := firstGap(value, reflect.TypeOf(into).Elem(), name, excused); found {
		return fmt.Errorf("its %s%s is missing", name, gap)
	}
	return nil
}

// firstGap gives the path to the first thing that a decoded value lacks, or has as null, where its type has something.
func firstGap(value any, t reflect.Type, name string, excused []string) (path string, found bool) {
	if t.Kind() == reflect.Pointer && value != nil {
		t = t.Elem()
	}
	switch value := value.(type) {
	case nil:
		return "", !slices.Contains([]reflect.Kind{reflect.Pointer, reflect.Slice, reflect.Map}, t.Kind())
	case []any:
		if t.Kind() != reflect.Slice && t.Kind() != reflect.Array {
			break
		}
		for i, item := range value {
			if path, found := firstGap(item, t.Elem(), name, excused); found {
				return "." + strconv.Itoa(i) + path, true
			}
		}
	case map[string]any:
		if t.Kind() == reflect.Struct {
			return firstGapInFields(value, t, name, excused)
		}
	}
	return "", false
}

func firstGapInFields(fields map[string]any, t reflect.Type, holder string, excused []string) (path string, found bool) {
	for field := range t.Fields() {
		name, options, _ := strings.Cut(field.Tag.Get("json"), ",")
		if field.Anonymous && name == "" {
			if path, found := firstGap(fields, field.Type, holder, excused); found {
				return path, true
			}
		}
		value, isThere := fields[name]
		isOptional := options != "" || slices.Contains(excused, name)
		if name == "" || name == "-" || isOptional && !isThere {
			continue
		}
		if !isThere || value == nil && slices.Contains(neverNull, holder+"."+name) {
			return "." + name, true
		}
		if path, found := firstGap(value, field.Type, name, excused); found {
			return "." + name + path, true
		}
	}
	return "", false
}
