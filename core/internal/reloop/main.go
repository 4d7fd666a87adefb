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
// And it joins the data segments and drops the line numbers and the functions' names, which saves a fifth
// of the download. To read a crash's traceback, build without it.
package main

import (
	"bytes"
	"encoding/binary"
	"errors"
	"log"
	"os"
	"runtime"
	"strings"
)

// checkedGo is the release whose ways of resuming a function are those that
// function.go knows. See cmd/internal/obj/wasm before raising it.
const checkedGo = "go1.26"

func main() {
	log.SetFlags(0)
	log.SetPrefix("reloop: ")
	if len(os.Args) != 2 {
		log.Fatal("usage: reloop FILE.wasm")
	}
	if !strings.HasPrefix(runtime.Version(), checkedGo) {
		log.Printf("made for %s, not %s: the engine is left as it is, and will be slower", checkedGo, runtime.Version())
		return
	}
	module, err := os.ReadFile(os.Args[1])
	if err == nil {
		module, err = rewriteModule(module)
	}
	if err == nil {
		err = os.WriteFile(os.Args[1], module, 0o666)
	}
	if err != nil {
		log.Fatal(err)
	}
}

var errModule = errors.New("this is not a whole wasm module")

// rewriteModule rewrites each function that has Go's shape, joins the data, and copies all else.
func rewriteModule(module []byte) ([]byte, error) {
	const header, codeSection, dataSection = "\x00asm\x01\x00\x00\x00", 10, 11
	rest, found := bytes.CutPrefix(module, []byte(header))
	if !found {
		return nil, errModule
	}
	out, sections := []byte(header), reader{rest: rest}
	for len(sections.rest) > 0 {
		id, content := sections.byte(), sections.sized()
		if id == codeSection {
			bodies := reader{rest: content}
			content = binary.AppendUvarint(nil, uint64(bodies.number()))
			for len(bodies.rest) > 0 {
				body := bodies.sized()
				if f, ok := parseFunction(body); ok {
					body = f.write()
				}
				content = appendSized(content, shorten(body))
			}
			sections.failed = sections.failed || bodies.failed
		}
		if id == dataSection {
			if memory, ok := readData(content); ok {
				dropLines(memory)
				content = writeData(memory)
			}
		}
		out = appendSized(append(out, id), content)
	}
	if sections.failed {
		return nil, errModule
	}
	return out, nil
}

func appendSized(dst, content []byte) []byte {
	return append(binary.AppendUvarint(dst, uint64(len(content))), content...)
}
