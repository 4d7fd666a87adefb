package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"strings"
)

// call is what comes with a request.
type call struct {
	attachment []byte // a file's bytes
	progress   func(done, total int)
}

// operation is a function between Go values, which the page calls by way of JSON.
// One string crosses the boundary far faster than the same values one by one.
type operation struct {
	request, answer reflect.Type
	run             func(request string, c call) (answer []byte, err error)
}

// operations is filled by the init function of each file that has some.
var operations = map[string]operation{}

// offer makes a function an operation. The page's types follow from its signature.
func offer[Request, Answer any](name string, run func(Request) (Answer, error)) {
	offerCall(name, func(request Request, _ call) (Answer, error) { return run(request) })
}

// offerCall is offer for a function that takes an attachment or tells its progress.
func offerCall[Request, Answer any](name string, run func(Request, call) (Answer, error)) {
	operations[name] = operation{reflect.TypeFor[Request](), reflect.TypeFor[Answer](), func(text string, c call) ([]byte, error) {
		decoder := json.NewDecoder(strings.NewReader(text))
		decoder.DisallowUnknownFields()
		var request Request
		if err := decoder.Decode(&request); err != nil {
			return nil, plainJSONError(err)
		}
		answer, err := run(request, c)
		if err != nil {
			return nil, err
		}
		return json.Marshal(answer)
	}}
}

func plainJSONError(err error) error {
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fmt.Errorf("the option %s can't be this %s; check its value", strings.TrimPrefix(mismatch.Field, "options."), mismatch.Value)
	}
	if name, ok := strings.CutPrefix(err.Error(), "json: unknown field "); ok {
		return fmt.Errorf("there is no option called %s; check its spelling", name)
	}
	return err
}
