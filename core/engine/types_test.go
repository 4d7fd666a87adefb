package engine

import (
	"flag"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"tailweight/core/internal/fixture"
)

var update = flag.Bool("update", false, "write the comments of types.go again")

const typesHeader = `package engine

// go doc shows no fields for an alias, so each comment here is a copy of the type that it stands for.
// Edit that type, or add an alias, and then run: go test ./core/engine -run Aliases -update

`

// definitions gives the comment and the source of each type in a package.
func definitions(t *testing.T, folder string) map[string]string {
	found := map[string]string{}
	names, _ := filepath.Glob(fixture.Project(folder + "/*.go"))
	for _, name := range names {
		source := string(fixture.Bytes(t, name))
		file, err := parser.ParseFile(token.NewFileSet(), name, source, parser.ParseComments)
		if err != nil {
			t.Fatal(err)
		}
		for _, declaration := range file.Decls {
			if d, isGeneral := declaration.(*ast.GenDecl); isGeneral && d.Tok == token.TYPE {
				text := source[d.Pos()-file.FileStart : d.End()-file.FileStart]
				found[d.Specs[0].(*ast.TypeSpec).Name.Name] = d.Doc.Text() + "\n\t" + strings.ReplaceAll(text, "\n", "\n\t")
			}
		}
	}
	return found
}

func TestAliasesShowTheirFields(t *testing.T) {
	source := string(fixture.Bytes(t, "types.go"))
	imports := regexp.MustCompile(`(?s)import \(.*?\)\n`).FindString(source)
	byPackage := map[string]map[string]string{}
	for _, match := range regexp.MustCompile(`"tailweight/(.*/(\w+))"`).FindAllStringSubmatch(imports, -1) {
		byPackage[match[2]] = definitions(t, match[1])
	}
	qualifier := regexp.MustCompile(`\b(` + strings.Join(slices.Collect(maps.Keys(byPackage)), "|") + `)\.([A-Z])`)
	text := typesHeader + imports
	for _, alias := range regexp.MustCompile(`(?m)^type .* = (\w+)\.(\w+).*`).FindAllStringSubmatch(source, -1) {
		definition := qualifier.ReplaceAllString(byPackage[alias[1]][alias[2]], "$2")
		text += "\n// " + strings.ReplaceAll(definition, "\n", "\n// ") + "\n" + alias[0] + "\n"
	}
	want, err := format.Source([]byte(text))
	if err == nil && *update {
		err = os.WriteFile("types.go", want, 0o644)
	} else if source != string(want) {
		t.Error("types.go is stale: run go test ./core/engine -run Aliases -update")
	}
	if err != nil {
		t.Fatal(err)
	}
}
