package course

import (
	"io/fs"

	"lazuli/engine"
)

// A Block is a fenced piece of YAML that the build understands.
type Block interface {
	// check holds the block to the engine, and fills in what its page needs.
	check(project fs.FS) error
	// claims returns what the block establishes, and the page's text may therefore quote.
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
	View
	ID    string     `json:"id"`
	Title string     `json:"title"`
	Job   engine.Job `json:"job"`
	// The stage opens after Step rewrites, or at Event if it steps by events.
	Step     int          `json:"step,omitempty"`
	Event    int          `json:"event,omitempty"`
	Exercise *assignment  `json:"exercise,omitempty"`
	Map      *MapSettings `json:"map,omitempty"`
}

// A View says how a stage shows its run.
type View struct {
	// Events makes it step by events and not by rewrites.
	Events bool `json:"events,omitempty"`
	// States puts the strategy's lists, flags or labels under each node.
	States bool `json:"states,omitempty"`
	// Numerals shows s(s(0)) as 2.
	Numerals bool `json:"numerals,omitempty"`
}
