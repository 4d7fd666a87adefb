//go:build js && wasm

// Command wasm is the program that every worker of the page runs. It gives the
// worker one function, tailweightCall(operation, request, attachment, progress),
// which promises the operation's answer or rejects with {message, option, choices}.
package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"runtime"
	"strings"
	"syscall/js"

	"tailweight/core/engine"
	"tailweight/core/series"
)

func main() {
	putOffCollecting()
	defer runtime.KeepAlive(&ballast)
	engine.KeepWithinTab()
	js.Global().Set("tailweightCall", js.FuncOf(func(_ js.Value, args []js.Value) any {
		return promise(func() (any, error) { return answer(args[0].String(), args[1], args[2], args[3]) })
	}))
	select {}
}

func answer(name string, request, attachment, progress js.Value) (any, error) {
	if run, known := storeOperations[name]; known {
		return run(request)
	}
	operation, known := operations[name]
	if !known {
		return nil, fmt.Errorf("there is no operation %q", name)
	}
	collectAtRest.Stop()
	defer collectAtRest.Reset(restBeforeCollecting)
	c := call{progress: func(done, total int) { progress.Invoke(done, total) }}
	if attachment.Truthy() {
		c.attachment = make([]byte, attachment.Length())
		js.CopyBytesToGo(c.attachment, attachment)
	}
	jsJSON := js.Global().Get("JSON")
	asked := jsJSON.Call("stringify", request).String()
	if len(asked)+len(c.attachment) >= largeRequest || strings.HasSuffix(name, "Workbook") {
		defer collectOften()()
	}
	result, err := operation.run(asked, c)
	if err != nil {
		return nil, err
	}
	var lists bulkLists
	if large, ok := result.(bulky); ok {
		lists = large.takeBulk()
	}
	text, err := json.Marshal(result)
	if err != nil {
		return nil, err
	}
	parsed := jsJSON.Call("parse", string(text))
	if len(lists) > 0 {
		lists.putBeside(parsed)
	}
	return parsed, nil
}

// promise runs work on a goroutine of its own, where it may wait for the browser.
func promise(work func() (any, error)) js.Value {
	executor := js.FuncOf(func(_ js.Value, settle []js.Value) any {
		go func() {
			defer func() {
				if cause := recover(); cause != nil {
					settle[1].Invoke(failure(fmt.Errorf("something went wrong inside the calculator (%v); nothing was lost", cause)))
				}
			}()
			if answer, err := work(); err != nil {
				settle[1].Invoke(failure(err))
			} else {
				settle[0].Invoke(answer)
			}
		}()
		return nil
	})
	defer executor.Release()
	return js.Global().Get("Promise").New(executor)
}

func failure(err error) map[string]any {
	fields := map[string]any{"message": err.Error()}
	if question, ok := errors.AsType[*series.Error](err); ok && question.Option != "" {
		var choices []any
		for _, choice := range question.Choices {
			choices = append(choices, choice)
		}
		fields["option"], fields["choices"] = question.Option, choices
	}
	if refusal, ok := errors.AsType[*engine.Refusal](err); ok && refusal.Instead != "" {
		fields["option"], fields["choices"] = "models", []any{refusal.Instead}
	}
	return fields
}
