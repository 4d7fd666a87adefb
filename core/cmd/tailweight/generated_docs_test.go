package main

import (
	"flag"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"maps"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"tailweight/core/engine"
	"tailweight/core/internal/fixture"
	"tailweight/core/internal/lists"
	"tailweight/core/internal/prose"
)

var updateDocs = flag.Bool("update", false, "rewrite the manual's generated tables")

func TestTheManualsGeneratedTablesAreCurrent(t *testing.T) {
	for _, generated := range []struct{ page, name, text string }{
		{"options.md", "options", optionLists()},
		{"models.md", "models", modelTable()},
		{"models.md", "pairings", pairingTable()},
		{"checks.md", "checks", checkTable(t)},
	} {
		path := fixture.Project("docs/reference/" + generated.page)
		page := string(fixture.Bytes(t, path))
		opening := "<!-- generated: " + generated.name + " -->\n"
		block := regexp.MustCompile("(?s)" + opening + ".*?<!-- end -->")
		if !block.MatchString(page) {
			t.Fatalf("%s lacks %s", generated.page, opening)
		}
		current := block.ReplaceAllLiteralString(page, opening+"\n"+generated.text+"\n<!-- end -->")
		if *updateDocs {
			if err := os.WriteFile(path, []byte(current), 0o644); err != nil {
				t.Fatal(err)
			}
		} else if current != page {
			t.Errorf("the %s in %s are stale: run go test ./core/cmd/tailweight -run Generated -update", generated.name, generated.page)
		}
	}
}

func markdownTable(headings []string, rows [][]string) string {
	line := func(cells []string) string { return "| " + strings.Join(cells, " | ") + " |\n" }
	return line(headings) + "|" + strings.Repeat("---|", len(headings)) + "\n" + strings.Join(lists.Map(rows, line), "")
}

// optionLists has a list for each set of commands, so that a flag which several share stands once.
func optionLists() string {
	type option struct{ name, usage string }
	takenBy := map[option][]string{}
	for _, command := range []string{"fit", "backtest", "describe", "read", "judge", "simulate", "solve"} {
		flags := flag.NewFlagSet(command, flag.ContinueOnError)
		commands[command](flags)
		flags.VisitAll(func(f *flag.Flag) {
			takenBy[option{f.Name, f.Usage}] = append(takenBy[option{f.Name, f.Usage}], command)
		})
	}
	itemsFor := map[string][]string{}
	for o, takers := range takenBy {
		heading := strings.Join(takers, ", ")
		itemsFor[heading] = append(itemsFor[heading], fmt.Sprintf("- `%s`: %s\n", o.name, o.usage))
	}
	var sections []string
	for _, heading := range slices.SortedFunc(maps.Keys(itemsFor), mostCommandsFirst) {
		slices.Sort(itemsFor[heading])
		sections = append(sections, "**For "+heading+"**\n\n"+strings.Join(itemsFor[heading], ""))
	}
	return strings.Join(sections, "\n")
}

func mostCommandsFirst(a, b string) int {
	if more := strings.Count(b, ",") - strings.Count(a, ","); more != 0 {
		return more
	}
	return strings.Compare(a, b)
}

// modelTable leaves out the pairings, and the estimators on other quantiles than the paper's model has.
func modelTable() string {
	paired := slices.Concat(catalog.Builder.Models...)
	var rows [][]string
	for _, m := range catalog.Models {
		isPaired := slices.ContainsFunc(paired, func(p engine.ModelInfo) bool { return p.Name == m.Name })
		isRepeated := strings.ContainsAny(m.Name, "0123456789") && !strings.HasSuffix(m.Name, "-3-AS")
		if !isPaired && !isRepeated {
			rows = append(rows, []string{"`" + m.Name + "`", m.Label, strconv.Itoa(m.LeastWindow)})
		}
	}
	return markdownTable([]string{"Name", "Idea", "Shortest window"}, rows)
}

func pairingTable() string {
	var rows [][]string
	for i, volatility := range catalog.Builder.Volatilities {
		cell := func(m engine.ModelInfo) string { return fmt.Sprintf("`%s` (%d)", m.Name, m.LeastWindow) }
		rows = append(rows, append([]string{volatility}, lists.Map(catalog.Builder.Models[i], cell)...))
	}
	return markdownTable(append([]string{"Volatility"}, catalog.Builder.Tails...), rows)
}

func checkTable(t *testing.T) string {
	path := fixture.Project("core/internal/checkkind/checkkind.go")
	file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ParseComments)
	if err != nil {
		t.Fatal(err)
	}
	var rows [][]string
	for node := range ast.Preorder(file) {
		if constant, ok := node.(*ast.ValueSpec); ok {
			kind, _ := strconv.Unquote(constant.Values[0].(*ast.BasicLit).Value)
			comment := strings.Join(strings.Fields(constant.Doc.Text()), " ")
			meaning := strings.TrimPrefix(comment, constant.Names[0].Name+" means that ")
			rows = append(rows, []string{"`" + kind + "`", prose.Capitalised(meaning)})
		}
	}
	return markdownTable([]string{"Kind", "Meaning"}, rows)
}
