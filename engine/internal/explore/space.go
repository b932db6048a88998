// Package explore walks the graph of the states that a term can reach.
//
// A Space knows the steps from each state, and gives every state a number. A Search takes those steps
// breadth first. The package knows no machine: the step machine and the fast machine each supply a
// Space, and the step machine also starts a Search of its own for a condition with `=>`.
package explore

import (
	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// A Space numbers states modulo axioms, from 0, in the order in which they are first met. Every state
// is evaluated under the strategy.
//
// The order of a state's steps decides those numbers, so every Space keeps to Maude's. Positions are
// taken level by level from the top and from the left, but none beneath a `frozen` argument, and of
// equal neighbours under a commutative operator only the first. At each position the rules are taken
// in order, and each match of a rule gives a step.
type Space interface {
	// Expand begins to list the steps from a state, or from Origin.
	Expand(state int)
	// Next looks for the next of those steps, with about this much work.
	Next(work int) (Successor, Status)
	// Term returns a state that has been met. It answers also after a stop, and its term must not be changed.
	Term(state int) *term.Term
	// Rewrites counts equations and rules, also those in conditions and on the way to states already met.
	Rewrites() int
	// Stop says at which limit the Space has stopped. It is empty until Next has answered Stopped.
	Stop() (stop limits.Stop, reason string)
}

// Origin stands before the first state. Its one step, which has no rule, leads to state 0: the start
// term, evaluated.
const Origin = -1

// Successor is a state that one application of a rule leads to. A Search reads only To.
type Successor struct {
	To       int
	Rule     *module.Rule
	Position term.Position
	// Match says which of the rule's matches at the position this is, counted from 0 among those whose
	// conditions hold.
	Match int
}

// Status is the answer of an enumeration that works in slices.
type Status uint8

// The answers.
const (
	Pending   Status = iota // there is work left to do: ask again
	Found                   // here is one more
	Exhausted               // there are no more
	Stopped                 // a limit was met, so there may be more
)
