// Package bridge offers package engine as the JSON messages of web/src/engine/protocol.ts.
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
	runs    map[int]any // *engine.Session or *engine.Evaluation
	lastRun int
	// The page sends the same text with many requests, so the last one stays loaded.
	source  engine.Source
	program *engine.Program
}

// request has the parameters of every operation.
type request struct {
	Op           string          `json:"op"`
	Bytes        []byte          `json:"bytes"`
	Source       engine.Source   `json:"source"`
	Module       string          `json:"module"`
	Strategy     string          `json:"strategy"`
	Name         string          `json:"name"`
	Format       string          `json:"format"`
	Milliseconds int             `json:"milliseconds"`
	Job          engine.Job      `json:"job"`
	Run          int             `json:"run"`
	Other        int             `json:"other"`
	Move         engine.Move     `json:"move"`
	View         engine.View     `json:"view"`
	From         int             `json:"from"`
	Count        int             `json:"count"`
	Most         int             `json:"most"`
	Event        int             `json:"event"`
	Node         string          `json:"node"`
	Region       string          `json:"region"`
	Exercise     engine.Exercise `json:"exercise"`
	Attempt      engine.Job      `json:"attempt"`
}

// Handle answers one request.
func (b *Bridge) Handle(text string) string {
	value, err := b.answer(text)
	answer := map[string]any{"value": value}
	if err != nil {
		failure := &engine.Failure{Message: err.Error()}
		errors.As(err, &failure)
		answer = map[string]any{"error": failure}
	}
	encoded, err := json.Marshal(answer)
	if err != nil {
		return `{"error":{"message":"the engine could not write its answer"}}`
	}
	return string(encoded)
}

func (b *Bridge) answer(text string) (value any, err error) {
	// A panic that reached safejs would end the engine, and every open run with it.
	defer func() {
		if fault := recover(); fault != nil {
			b.program, err = nil, fmt.Errorf("the engine has a fault, and could not do this: %v", fault)
		}
	}()
	var r request
	if err := json.Unmarshal([]byte(text), &r); err != nil {
		return nil, fmt.Errorf("the request is malformed: %w", err)
	}
	return b.dispatch(&r)
}

func (b *Bridge) load(source engine.Source) *engine.Program {
	if b.program == nil || source.Text != b.source.Text || !maps.Equal(source.Files, b.source.Files) {
		b.source, b.program = source, engine.Load(source)
	}
	return b.program
}

func (b *Bridge) keep(run any, err error) (any, error) {
	if err != nil {
		return nil, err
	}
	if b.runs == nil {
		b.runs = map[int]any{}
	}
	b.lastRun++
	b.runs[b.lastRun] = run
	return map[string]any{"run": b.lastRun}, nil
}
