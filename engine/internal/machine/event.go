package machine

import (
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// Kind says what an event is.
type Kind uint8

// The kinds of event. At is where each happens.
const (
	Start     Kind = iota // nothing has happened yet
	Enter                 // the argument At is evaluated next
	Note                  // Index is used up without a move: a negative index, or a 0 at which no rule applied
	Clash                 // Rule does not match
	Demand                // Rule needs Target evaluated
	Activate              // Rule needs the lazy Target, which becomes eager
	Rewrite               // Rule, or with no Rule what Rewritten names, was applied
	Regroup               // the node was rebuilt modulo axioms, or unwrapped; this is no rewrite
	Condition             // At is the root of a side of a condition, which is evaluated next
	Holds                 // condition Index of Rule holds; Target is its side that was evaluated last
	Fails                 // condition Index of Rule fails; Target is as for Holds
	Sorted                // the membership Rule lowered the sort
	Return                // At is evaluated
	Unwind                // the control passes At on its way back from a demand
	Layer                 // `norm` goes on inside At
	End                   // the run has stopped
)

// Event is one step of a run, as data.
type Event struct {
	At, Target *Place
	Rule       *module.Rule
	Rewritten  *Rewritten
	Changes    int32 // the length of the journal after the event
	Index      int16 // an entry of an annotation, or the number of a condition from 0
	Kind       Kind
}

// Rewritten holds the details of a rewrite.
type Rewritten struct {
	Name  string // of the rule, or BuiltinStep or MemoStep
	Redex *term.Term
	// Contractum is the instance of the right side, without what a match with extension left out. An
	// `rl` rule rebuilds the path above its redex, so the event's At is then a place of the old term.
	Contractum *term.Term
	Match
	// Built holds the node that stands for each node of the right side, in the order of term.Fold. Only
	// a watched run fills it.
	Built  []*term.Term
	Copies [][2]uint32 // the id of each node copied for a variable, and of its original
}

// Match says how a left side matched. Only a watched run fills it.
type Match struct {
	Bindings []*term.Term // by the slot of the variable
	// Before and After are the arguments of an associative operator that the left side did not take.
	Before, After []*term.Term
}

// The names of rewrites that no rule makes.
const (
	BuiltinStep = "built-in"
	MemoStep    = "memo"
)

// Emit tells the observer of an event.
func (m *Machine) Emit(e Event) {
	if m.Observe != nil && m.Stop == "" {
		e.Changes = int32(m.journal.length)
		m.Observe(e)
	}
}
