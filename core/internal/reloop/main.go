// Command reloop rewrites a wasm file of Go's so that its loops are wasm loops.
//
// A goroutine must be able to resume in the middle of a function, so Go compiles
// each function to numbered segments under one switch, and every jump to "set the
// number and go back to the switch". A browser then sees no loops, can keep little
// in registers, and pays an indirect jump for every branch.
//
// Only a call can suspend a goroutine. So reloop keeps the switch for resuming after
// calls and for closing the loops that contain one, and makes every other jump
// direct. It also shortens some of Go's address arithmetic. No result changes.
//
// And it puts alike functions side by side, joins the data segments, stores the runtime's lists of functions as differences,
// and drops the line numbers and the functions' names. That saves over a fifth of the download.
// To read a crash's traceback, build without it.
package main

import (
	"bytes"
	"encoding/binary"
	"errors"
	"go/version"
	"log"
	"os"
	"runtime"
	"strings"
)

// A release of Go is listed here once its ways of resuming a function (cmd/internal/obj/wasm) and its tables
// (runtime/symtab.go) were found to be those that this program knows. The value is the word of moduledata that holds gofunc.
var checkedReleases = map[string]int{"go1.26": 40, "go1.27": 43}

// functionDataWord is 0 if the release that built this program is not listed.
var functionDataWord = checkedReleases[version.Lang(strings.Fields(runtime.Version())[0])]

func main() {
	log.SetFlags(0)
	log.SetPrefix("reloop: ")
	if len(os.Args) != 3 {
		log.Fatal("usage: reloop IN.wasm OUT.wasm")
	}
	module, err := os.ReadFile(os.Args[1])
	if functionDataWord == 0 {
		log.Printf("%s is not known here, so the engine is left as it is, and will be larger and slower", runtime.Version())
	} else if err == nil {
		module, err = rewriteModule(module)
	}
	if err == nil {
		err = os.WriteFile(os.Args[2], module, 0o666)
	}
	if err != nil {
		log.Fatal(err)
	}
}

var errModule = errors.New("this is not a whole wasm module")

// rewriteModule rewrites each function that has Go's shape, joins the data, and copies all else.
func rewriteModule(module []byte) ([]byte, error) {
	const header = "\x00asm\x01\x00\x00\x00"
	rest, found := bytes.CutPrefix(module, []byte(header))
	r := reader{rest: rest}
	sections := map[byte][]byte{}
	var custom []byte
	hasNames := false // for a profiler, by the functions' numbers
	for found && len(r.rest) > 0 {
		id, content := r.byte(), r.sized()
		if id != customSection {
			sections[id] = content
			continue
		}
		custom = appendSized(append(custom, id), content)
		hasNames = hasNames || bytes.HasPrefix(content, []byte("\x04name"))
	}
	code, isWhole := rewriteCode(sections[codeSection])
	if r.failed || !isWhole {
		return nil, errModule
	}
	sections[codeSection] = code
	if !hasNames {
		gatherTwins(sections)
	}
	if memory, ok := readData(sections[dataSection]); ok {
		dropLines(memory)
		storeDifferences(memory, sections)
		sections[dataSection] = writeData(memory)
	}
	out := []byte(header)
	for id := byte(typeSection); id <= dataSection; id++ {
		if sections[id] != nil {
			out = appendSized(append(out, id), sections[id])
		}
	}
	return append(out, custom...), nil
}

func rewriteCode(section []byte) (code []byte, ok bool) {
	bodies := reader{rest: section}
	code = appendNumber(nil, bodies.number())
	for len(bodies.rest) > 0 {
		body := bodies.sized()
		if f, ok := parseFunction(body); ok {
			body = f.write()
		}
		code = appendSized(code, shorten(body))
	}
	return code, !bodies.failed
}

func appendSized(dst, content []byte) []byte {
	return append(binary.AppendUvarint(dst, uint64(len(content))), content...)
}
