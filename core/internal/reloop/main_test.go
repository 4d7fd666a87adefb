package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"tailweight/core/internal/fixture"
)

func run(t *testing.T, env []string, name string, args ...string) string {
	t.Helper()
	command := exec.CommandContext(t.Context(), name, args...)
	command.Env = env
	out, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", name, err, out)
	}
	return strings.TrimSpace(string(out))
}

func TestAProgramDoesWhatItDid(t *testing.T) {
	if _, err := exec.LookPath("node"); err != nil {
		t.Skip("needs Node")
	}
	if functionDataWord == 0 {
		t.Skip("this release of Go is not among checkedReleases")
	}
	path := filepath.Join(t.TempDir(), "program.wasm")
	run(t, append(os.Environ(), "GOOS=js", "GOARCH=wasm"), "go", "build", "-o", path, "testdata/program.go")
	runner := filepath.Join(run(t, nil, "go", "env", "GOROOT"), "lib", "wasm", "wasm_exec_node.js")
	// The runner has little room for an environment.
	runWasm := func() string { return run(t, []string{}, "node", runner, path) }

	want, before := runWasm(), fixture.Bytes(t, path)
	after, err := rewriteModule(before)
	if err != nil || os.WriteFile(path, after, 0o666) != nil {
		t.Fatal(err)
	}
	if got := runWasm(); got != want {
		t.Errorf("it prints %q, and printed %q", got, want)
	}
	jumps := func(module []byte) int { return bytes.Count(module, []byte{opLocalSet, 0, opBr}) }
	if jumps(after) > jumps(before)/10 {
		t.Errorf("%d of %d jumps still go through the switch", jumps(after), jumps(before))
	}
	if source := []byte("testdata/program.go"); !bytes.Contains(before, source) || bytes.Contains(after, source) {
		t.Error("the names of the source files were not dropped")
	}
	if name := []byte("main.nestedLoops\x00"); !bytes.Contains(before, name) || bytes.Contains(after, name) {
		t.Error("the functions' names were not dropped")
	}
	for _, broken := range [][]byte{nil, before[1:], before[:len(before)/2]} {
		if _, err := rewriteModule(broken); err == nil {
			t.Errorf("%d bytes of a module gave no error", len(broken))
		}
	}
}

func TestShorten(t *testing.T) {
	const get, load, store, i32Add, minusEight = opLocalGet, 0x29, 0x37, 0x6a, 0x78
	for name, c := range map[string]struct{ code, want []byte }{
		"a load": {[]byte{opI64Const, 8, opI64Add, opWrap, load, 3, 1}, []byte{opWrap, load, 3, 9}},
		"a store of a load": {
			[]byte{opExtend, opI64Const, 8, opI64Add, opWrap, get, 1, load, 3, 0, store, 3, 0},
			[]byte{get, 1, load, 3, 0, store, 3, 8},
		},
		"a test":             {[]byte{opI64Eqz, opExtend, opI64Eqz, opI32Eqz, opBrIf, 0}, []byte{opI64Eqz, opBrIf, 0}},
		"a negative offset":  {code: []byte{opI64Const, minusEight, opI64Add, opWrap, load, 3, 0}},
		"a global's address": {code: []byte{opI64Const, 0x80, 0x20, opI64Add, opWrap, load, 3, 0}},
		"a stored value":     {code: []byte{opI64Const, 8, opI64Add, opWrap, 0x36, 2, 0}},
		"a changed address":  {code: []byte{opI64Const, 8, opI64Add, opWrap, get, 1, i32Add, load, 3, 0}},
	} {
		if c.want == nil {
			c.want = c.code
		}
		if got := shorten(append([]byte{0}, c.code...))[1:]; !bytes.Equal(got, c.want) {
			t.Errorf("%s: % x, want % x", name, got, c.want)
		}
	}
}

func TestOnlyLoopsThatResumeGoThroughTheSwitch(t *testing.T) {
	// 1 heads an outer loop, 2 an inner one, and a call in 3 may resume at 4.
	for _, resumes := range []bool{false, true} {
		s := []*segment{{entry: true}, {}, {}, {}, {entry: resumes}, {}}
		for from, targets := range [][]int{{1}, {5, 2}, {2, 3}, {4}, {1}} {
			for _, to := range targets {
				s[from].pieces = append(s[from].pieces, piece{target: s[to]})
			}
		}
		if ordered := (&function{segments: s}).findLoops(); !slices.Equal(ordered, s) {
			t.Errorf("resumes %v: the order has changed", resumes)
		}
		if outer, inner := s[1], s[2]; outer.switched != resumes || outer.header == resumes || inner.switched || !inner.header {
			t.Errorf("resumes %v: the outer loop is %+v, and the inner %+v", resumes, outer, inner)
		}
	}
}
