package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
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

// findCountedBuckets looks in a new instance's memory for the buckets of the functions 7 and 8, with only zeros between.
const findCountedBuckets = `
const module = new WebAssembly.Module(fs.readFileSync(process.argv[1]));
const { mem } = new WebAssembly.Instance(module, { gojs: new Proxy({}, { get: () => () => {} }) }).exports;
console.log(Buffer.from(mem.buffer).includes(Buffer.from([7, ...Array(319).fill(0), 8])));`

func TestAProgramDoesWhatItDid(t *testing.T) {
	if _, err := exec.LookPath("node"); err != nil {
		t.Skip("needs Node")
	}
	if functionDataWord == 0 {
		t.Skip("this release of Go is not among checkedReleases")
	}
	path := filepath.Join(t.TempDir(), "program.wasm")
	run(t, append(os.Environ(), "GOOS=js", "GOARCH=wasm"), "go", "build", "-ldflags=-s", "-o", path, "testdata/program.go")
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
	if got := run(t, []string{}, "node", "-e", findCountedBuckets, path); got != "true" {
		t.Error("the buckets were not counted out at the start")
	}
	for _, broken := range [][]byte{nil, before[1:], before[:len(before)/2]} {
		if _, err := rewriteModule(broken); err == nil {
			t.Errorf("%d bytes of a module gave no error", len(broken))
		}
	}
}

func TestShorten(t *testing.T) {
	const get, load, store, minusEight = opLocalGet, 0x29, 0x37, 0x78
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
		"a changed address":  {code: []byte{opI64Const, 8, opI64Add, opWrap, get, 1, opI32Add, load, 3, 0}},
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

func TestTwinsAreGatheredAndTheirCallersFollow(t *testing.T) {
	calls, idles := []byte{0, opCall, 2, opEnd}, []byte{0, opNop, opEnd}
	module := func(table []byte, exported byte, bodies ...[]byte) map[byte][]byte {
		code := []byte{3}
		for _, body := range bodies {
			code = appendSized(code, body)
		}
		return map[byte][]byte{
			importSection: {1, 1, 'm', 1, 'f', functionKind, 0}, functionSection: {3, 0, 0, 0}, codeSection: code,
			exportSection: {1, 1, 'e', functionKind, exported}, elementSection: append([]byte{1, 0, opI32Const, 9, opEnd, 3}, table...),
		}
	}
	got := module([]byte{1, 2, 3}, 1, calls, idles, calls)
	gatherTwins(got)
	callsMoved := []byte{0, opCall, 1, opEnd}
	if want := module([]byte{2, 1, 3}, 2, idles, callsMoved, callsMoved); !reflect.DeepEqual(got, want) {
		t.Errorf("%v, want %v", got, want)
	}
}
