//go:build !js

package main

import (
	"encoding/json"
	"log"
	"maps"
	"os"
	"path"
	"reflect"
	"slices"
	"strings"

	"tailweight/core/engine"

	"github.com/invopop/jsonschema"
)

// main, outside a browser, prints the JSON Schema of every operation's request
// and answer. The page's types are generated from it.
func main() {
	structs := map[string]reflect.Type{}
	reflector := jsonschema.Reflector{Anonymous: true, Namer: func(t reflect.Type) string {
		name := typeName(t)
		if known, taken := structs[name]; taken && known != t && name != "" {
			log.Fatalf("%v and %v would both be %s in TypeScript; rename one", known, t, name)
		}
		structs[name] = t
		return name
	}}
	var fields []reflect.StructField
	for _, name := range slices.Sorted(maps.Keys(operations)) {
		fields = append(fields, field(name, reflect.StructOf([]reflect.StructField{
			field("request", operations[name].request), field("answer", operations[name].answer),
		})))
	}
	schema := reflector.ReflectFromType(reflect.StructOf(fields))
	for name, definition := range schema.Definitions {
		if t := structs[name]; t.Kind() == reflect.Struct {
			allowNull(definition, t)
		}
	}
	schema.Extras = map[string]any{"conventions": conventions()}
	if err := json.NewEncoder(os.Stdout).Encode(schema); err != nil {
		log.Fatal(err)
	}
}

// conventions gives the options that have a field in every view. The page needs them before any worker has started.
func conventions() []engine.OptionInfo {
	catalog, err := engine.Catalog(engine.Options{})
	if err != nil {
		log.Fatal(err)
	}
	return slices.DeleteFunc(catalog.Options, func(option engine.OptionInfo) bool { return option.Label == "" })
}

func field(name string, t reflect.Type) reflect.StructField {
	return reflect.StructField{Name: capital(name), Type: t, Tag: reflect.StructTag(`json:"` + name + `"`)}
}

func capital(name string) string { return strings.ToUpper(name[:1]) + name[1:] }

// typeName keeps the names of the engine and the internal packages, and puts
// any other package's name in front: series.Options is SeriesOptions.
// List[int] is IntList.
func typeName(t reflect.Type) string {
	if t.Name() == "" || t.PkgPath() == "" {
		return ""
	}
	if generic, _, is := strings.Cut(t.Name(), "["); is {
		return capital(t.Elem().Name()) + generic
	}
	name, from := capital(t.Name()), path.Base(t.PkgPath())
	if t.PkgPath() == "tailweight/wasm" || from == "main" || from == "engine" || strings.Contains(t.PkgPath(), "/internal/") {
		return name
	}
	return capital(from) + name
}

// allowNull marks the pointers that are written even when nil.
func allowNull(definition *jsonschema.Schema, t reflect.Type) {
	for _, f := range reflect.VisibleFields(t) {
		name, options, _ := strings.Cut(f.Tag.Get("json"), ",")
		if property, found := definition.Properties.Get(name); found && f.Type.Kind() == reflect.Pointer && options == "" {
			definition.Properties.Set(name, &jsonschema.Schema{AnyOf: []*jsonschema.Schema{property, {Type: "null"}}})
		}
	}
}
