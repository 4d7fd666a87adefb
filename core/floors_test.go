package core

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"testing"
)

// floors lists the packages from the top down, as docs/architecture.md does. A package may use
// its own floor and those below. It belongs to the longest entry that its path starts with.
var floors = [][]string{
	{"wasm", "core/cmd", "core/internal/baseline", "core/internal/study", "core/internal/reloop"},
	{"core/lesson", "core/internal/lessons"},
	{"core/engine"},
	{"core/engine/internal/submitted"},
	{
		"core/engine/internal/forecast", "core/engine/internal/backtest", "core/engine/internal/simulation",
		"core/engine/internal/description", "core/engine/internal/export", "core/engine/internal/listing",
	},
	{"core/engine/internal/checks"},
	{"core/engine/internal/horizon", "core/engine/internal/wording", "core/engine/internal/work"},
	{"core/engine/internal/plan"},
	{"core/engine/internal/report"},
	{"core/engine/internal/request"},
	{"core/internal/workbook", "core/internal/solve", "core/internal/position"},
	{"core/internal/models"},
	{"core/internal/judge", "core/internal/diagnostics"},
	{"core/caviar", "core/wq"},
	{"core/link"},
	{"core/series"},
	{"core/internal/numeric", "core/internal/prose", "core/internal/lists", "core/internal/working", "core/internal/xlsx",
		"core/internal/formula", "core/internal/checkkind", "core/internal/fixture"},
}

// floorOf counts from the top, and gives −1 for a package on no floor.
func floorOf(folder string) (floor int) {
	floor, longest := -1, 0
	for i, entries := range floors {
		for _, entry := range entries {
			if strings.HasPrefix(folder+"/", entry+"/") && len(entry) > longest {
				floor, longest = i, len(entry)
			}
		}
	}
	return floor
}

// sourceImports gives the imports of every Go file that is no test, whatever its build tags.
func sourceImports(t *testing.T) map[string][]string {
	imports, project := map[string][]string{}, os.DirFS("..")
	read := func(name string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), "../"+name, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		imports[name] = []string{}
		for _, spec := range file.Imports {
			imports[name] = append(imports[name], strings.Trim(spec.Path.Value, `"`))
		}
		return nil
	}
	for _, root := range []string{"core", "wasm"} {
		if err := fs.WalkDir(project, root, read); err != nil {
			t.Fatal(err)
		}
	}
	return imports
}

func TestNoPackageUsesAFloorAboveItsOwn(t *testing.T) {
	for name, imports := range sourceImports(t) {
		floor := floorOf(path.Dir(name))
		if floor < 0 {
			t.Errorf("%s is on no floor", name)
		}
		for _, imported := range imports {
			folder, isOurs := strings.CutPrefix(imported, "tailweight/")
			if isOurs && floorOf(folder) < floor {
				t.Errorf("%s uses %s, which is above it", name, folder)
			}
		}
	}
}

func TestTheWorkersProgramDoesNoStatistics(t *testing.T) {
	isForStatistics := func(imported string) bool {
		return strings.HasPrefix(imported, "gonum.org/") || strings.HasPrefix(imported, "math/rand")
	}
	for name, imports := range sourceImports(t) {
		if strings.HasPrefix(name, "wasm/") && slices.ContainsFunc(imports, isForStatistics) {
			t.Errorf("%s does statistics, which belong in core", name)
		}
	}
}
