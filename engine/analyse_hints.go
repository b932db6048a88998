package engine

import (
	"lazuli/engine/internal/hint"
	"lazuli/engine/internal/printer"
)

// The kinds of Hint.
//
//protocol:union HintKind
const (
	HintMissingCase = "missing-case" // no equation applies to a call on constructors
	HintOverlap     = "overlap"      // two equations apply to one term, and lead to different results
)

// Hint points at a likely mistake in a module that has no errors. Its witness has been run.
type Hint struct {
	Kind    string `json:"kind" ts:"HintKind"`
	Message string `json:"message"`
	// Range is the operator's name, or the later of the two equations.
	Range *Range `json:"range,omitempty"`
	// Witness is the call that is stuck, or the term to which both equations apply.
	Witness Witness `json:"witness"`
	// Other, for an overlap, starts from what the equation that is passed over would have given.
	Other *Witness `json:"other,omitempty"`
}

// Witness is a start term, with the result that it has under the strategy, without sharing.
type Witness struct {
	Term   string `json:"term"`
	Result string `json:"result"`
}

// Hints looks among small terms for missing cases, and for equations whose order matters. Its work is
// bounded, so a module without hints may still have either. The module and the strategy are as for Check.
func (p *Program) Hints(module, strategy string) ([]Hint, error) {
	m, id, err := p.subject(module, strategy)
	if err != nil {
		return nil, err
	}
	hints := []Hint{}
	for _, found := range hint.Find(m, id) {
		h := Hint{Kind: string(found.Kind), Message: found.Message, Range: p.locator.written(found.Span), Witness: witness(found.Witness)}
		if found.Other != nil {
			other := witness(*found.Other)
			h.Other = &other
		}
		hints = append(hints, h)
	}
	return hints, nil
}

func witness(run hint.Run) Witness { return Witness{printer.Term(run.Start), printer.Term(run.Result)} }
