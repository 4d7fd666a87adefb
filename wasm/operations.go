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
	run             func(request string, c call) (answer any, err error)
}

// operations is filled by the init function of each file that has some.
var operations = map[string]operation{}

// offer makes a function an operation. The page's types follow from its signature.
func offer[Request, Answer any](name string, run func(Request) (Answer, error)) {
	offerFunction(name, run)
}

// offerCall is offer for a function that takes an attachment or tells its progress.
func offerCall[Request, Answer any](name string, run func(Request, call) (Answer, error)) {
	offerFunction(name, run)
}

// offerFunction takes a function of the form that offer or offerCall does, whose types the caller need not know.
func offerFunction(name string, function any) {
	run, signature := reflect.ValueOf(function), reflect.TypeOf(function)
	operations[name] = operation{signature.In(0), signature.Out(0), func(text string, c call) (any, error) {
		decoder := json.NewDecoder(strings.NewReader(text))
		decoder.DisallowUnknownFields()
		request := reflect.New(signature.In(0))
		if err := decoder.Decode(request.Interface()); err != nil {
			return nil, plainJSONError(err)
		}
		results := run.Call([]reflect.Value{request.Elem(), reflect.ValueOf(c)}[:signature.NumIn()])
		if err, failed := results[1].Interface().(error); failed {
			return nil, err
		}
		return results[0].Interface(), nil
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
