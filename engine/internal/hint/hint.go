// Package hint looks for the two faults that most bugs in a first module come down to. One is a missing
// case: a call on constructors to which no equation applies, such as head(nil). The other is an overlap:
// two equations that apply to one term and lead to different results, so that their order matters.
//
// It looks by testing. Small terms are made from the constructors and from the left sides, and are run on
// the real machine. A hint is given only for a term whose run has shown the fault, so a hint is never
// wrong, while a module without hints may still have such a fault in a larger term. The work is counted
// and not timed, so one module gives the same hints on every machine.
package hint

import (
	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
)

// Kind tells the two faults apart.
type Kind string

// The kinds.
const (
	MissingCase Kind = "missing-case"
	Overlap     Kind = "overlap"
)

// Hint is a fault, with the runs that show it.
type Hint struct {
	Kind    Kind
	Message string
	Span    diag.Span
	// Witness is the call that is stuck, or the term to which two equations apply.
	Witness Run
	// Other, for an overlap, starts from what the equation that is passed over would have given.
	Other *Run
}

// Run is a start term, and the result of evaluating it.
type Run struct{ Start, Result *term.Term }

const (
	mostHints = 20 // of each kind
	// Work is in the machine's own measure, in which a small run takes a few hundred.
	workPerRun  = 4000
	workPerKind = 250_000
	// No one operator or overlap may use up the work of all.
	workPerOperator = workPerKind / 8
	workPerOverlap  = workPerKind / 16
	// Rules and results above this size are passed over, so the functions here may recurse on terms.
	mostNodes  = 120
	shownBytes = 80 // of a term in a message
)

type finder struct {
	*module.Module
	id      string
	samples *samples
	work    int // so far, for the present kind of hint
}

// Find returns the hints for a module under the strategy with this id: first the missing cases.
func Find(m *module.Module, id string) []Hint {
	f := &finder{Module: m, id: id, samples: newSamples(m)}
	hints := f.missingCases()
	f.work = 0
	return append(hints, f.overlaps()...)
}

func (f *finder) exhausted() bool { return f.work > workPerKind }

// evaluate returns the result of a short run, or nil.
func (f *finder) evaluate(t *term.Term, id string) *term.Term {
	run, err := strategy.Start(f.Module, t, strategy.Options{ID: id})
	if err != nil {
		f.work += workPerRun
		return nil
	}
	return f.finish(run)
}

// finish returns the result of a run, or nil if that takes long or is large.
func (f *finder) finish(run *machine.Machine) *term.Term {
	run.Advance(workPerRun)
	f.work += run.Work + len(f.Sig.Symbols)/4 // starting a run takes time for each symbol
	if run.Stop != limits.Done || !isSmall(run.Term()) {
		return nil
	}
	return run.Term()
}

// exhaustive returns the id of a strategy that leaves no redex, whatever the annotations.
func exhaustive() string {
	for _, info := range strategy.All {
		if info.Guarantee == strategy.AlwaysNormalForm && info.Local {
			return info.ID
		}
	}
	return strategy.Default
}

func isSmall(t *term.Term) bool { return t.Size(mostNodes) < mostNodes }

func bySize(a, b *term.Term) int { return a.Size(mostNodes) - b.Size(mostNodes) }

func show(t *term.Term) string { return "`" + printer.Brief(t, shownBytes) + "`" }
