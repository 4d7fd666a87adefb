package core

import (
	"flag"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"reflect"
	"slices"
	"strings"
	"testing"

	"tailweight/core/internal/fixture"
)

var publicPackages = []string{"caviar", "engine", "lesson", "link", "series", "wq"}

// exportedNames gives a line for each name that a program can use, with its type.
// Types are written without their packages, so that one may move behind an alias.
func exportedNames(t *testing.T) (lines []string) {
	exports := func(path string) (io.ReadCloser, error) {
		file, err := exec.Command("go", "list", "-export", "-f", "{{.Export}}", path).Output()
		if err != nil {
			return nil, err
		}
		return os.Open(strings.TrimSpace(string(file)))
	}
	for _, name := range publicPackages {
		public, err := importer.ForCompiler(token.NewFileSet(), "gc", exports).Import("tailweight/core/" + name)
		if err != nil {
			t.Fatal(err)
		}
		for _, member := range public.Scope().Names() {
			if object := public.Scope().Lookup(member); object.Exported() {
				lines = append(lines, linesOf(name+"."+member, object)...)
			}
		}
	}
	return lines
}

func linesOf(name string, object types.Object) []string {
	if _, isType := object.(*types.TypeName); !isType {
		return []string{name + " " + written(object.Type())}
	}
	lines, holder := []string{name}, object.Type()
	if !types.IsInterface(holder) {
		holder = types.NewPointer(holder)
	}
	for method := range types.NewMethodSet(holder).Methods() {
		if method.Obj().Exported() {
			lines = append(lines, name+"."+method.Obj().Name()+" "+written(method.Type()))
		}
	}
	if fields, isStruct := object.Type().Underlying().(*types.Struct); isStruct {
		for i := range fields.NumFields() {
			if field := fields.Field(i); field.Exported() {
				inJSON, _, _ := strings.Cut(reflect.StructTag(fields.Tag(i)).Get("json"), ",")
				lines = append(lines, strings.TrimSpace(name+"."+field.Name()+" "+written(field.Type())+" "+inJSON))
			}
		}
	}
	return lines
}

// written leaves out the names of parameters too, which no program depends on.
func written(t types.Type) string {
	signature, isFunction := t.(*types.Signature)
	if !isFunction {
		return types.TypeString(t, func(*types.Package) string { return "" })
	}
	list := func(tuple *types.Tuple) string {
		var items []string
		for item := range tuple.Variables() {
			items = append(items, written(item.Type()))
		}
		return "(" + strings.Join(items, ", ") + ")"
	}
	return list(signature.Params()) + " " + list(signature.Results())
}

var addNames = flag.Bool("release", false, "add today's names to those that are released")

// A program that was written against a release must compile with every later one.
func TestReleasedNamesAreKept(t *testing.T) {
	const file = "testdata/released-names.txt"
	today := exportedNames(t)
	for line := range strings.Lines(string(fixture.Bytes(t, file))) {
		if !slices.Contains(today, strings.TrimSpace(line)) {
			t.Errorf("this was released, and is gone or changed: %s", line)
		}
	}
	if *addNames && !t.Failed() {
		if err := os.WriteFile(file, []byte(strings.Join(today, "\n")+"\n"), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}
