package course

import (
	"io/fs"

	"lazuli/engine"
)

// A Block is a fenced piece of YAML that the build understands.
type Block interface {
	// check holds the block to the engine, and fills in what its page needs.
	check(project fs.FS) error
	claims() []Claim
}

// newBlock returns nil for a fence that is only code.
func newBlock(language string) Block {
	switch language {
	case "program":
		return &Listing{}
	case "example":
		return &Example{}
	case "runs":
		return &Runs{}
	case "benchmark":
		return &Benchmark{}
	case "exercise":
		return &Exercise{}
	}
	return nil
}

// A Stage is what the page needs to bring a block to life: the Example of web/src/example/example.ts.
type Stage struct {
	ID       string      `json:"id"`
	Title    string      `json:"title"`
	Job      engine.Job  `json:"job"`
	Step     int         `json:"step,omitempty"`
	Event    int         `json:"event,omitempty"`
	Events   bool        `json:"events,omitempty"`
	Exercise *assignment `json:"exercise,omitempty"`
}
