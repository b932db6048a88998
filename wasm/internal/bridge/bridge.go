// Package bridge offers package engine as JSON messages.
//
// A request is an object with the name of an operation under "op", beside that operation's
// parameters. Each operation is a method of Bridge from a struct of parameters to an answer, and has a
// line in the table of its file. web/src/engine/protocol.ts is generated from those tables.
package bridge

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"

	"lazuli/engine"
)

// Bridge holds the runs that a page has open. Its zero value is ready.
type Bridge struct {
	runs    map[int]any // each is a pointer to one of the engine's kinds of run
	lastRun int
	// The page sends the same text with many requests, so the last one stays loaded.
	source  engine.Source
	program *engine.Program
	loader  engine.Loader
}

// An operation reads its parameters from a request, and answers it.
type operation func(b *Bridge, request []byte) (any, error)

// operations holds every table's operations by name.
var operations = map[string]operation{}

// offer enters a table of operations. Each file calls it for its own, so that a build can leave a
// file out.
func offer(table map[string]operation) {
	maps.Copy(operations, table)
}

// typed makes an operation of a method.
func typed[Parameters, Answer any](method func(*Bridge, Parameters) (Answer, error)) operation {
	return func(b *Bridge, request []byte) (any, error) {
		var parameters Parameters
		if err := decode(request, &parameters); err != nil {
			return nil, err
		}
		return method(b, parameters)
	}
}

func decode(request []byte, into any) error {
	if err := json.Unmarshal(request, into); err != nil {
		return fmt.Errorf("the request is malformed: %w", err)
	}
	return nil
}

// Handle answers one request.
func (b *Bridge) Handle(request string) string {
	done := restCollector(request)
	defer done()
	value, err := b.answer([]byte(request))
	var encoded []byte
	if err == nil {
		encoded, err = encodeAnswer(value)
	} else {
		encoded, err = json.Marshal(map[string]any{"error": asFailure(err)})
	}
	if err != nil {
		return `{"error":{"message":"the engine could not write its answer"}}`
	}
	return string(encoded)
}

func asFailure(err error) *engine.Failure {
	if failure, ok := errors.AsType[*engine.Failure](err); ok {
		return failure
	}
	return &engine.Failure{Message: err.Error()}
}

func (b *Bridge) answer(request []byte) (value any, err error) {
	// A panic that reached safejs would end the engine, and every open run with it.
	defer func() {
		if fault := recover(); fault != nil {
			b.program = nil
			b.loader = engine.Loader{}
			err = fmt.Errorf("the engine has a fault, and could not do this: %v", fault)
		}
	}()
	var named struct {
		Op string `json:"op"`
	}
	if err := decode(request, &named); err != nil {
		return nil, err
	}
	perform, known := operations[named.Op]
	if !known {
		return nil, fmt.Errorf("there is no operation `%s`", named.Op)
	}
	return perform(b, request)
}

// load returns the program with this source.
func (b *Bridge) load(source engine.Source) *engine.Program {
	loaded := b.program != nil && source.Text == b.source.Text && maps.Equal(source.Files, b.source.Files)
	if !loaded {
		// The collector then need not go through the old program while the new one is made.
		b.program = nil
		b.source = source
		b.program = b.loader.Load(source)
	}
	return b.program
}
