// Package match is the one matcher of every strategy. It matches modulo the axioms `assoc`, `comm`, `id:`
// and `idem`, with sorts, and reads a number as `s n`, `- n` or `n / d` where a pattern asks for that.
//
// The method is depth-first search with a trail, as in a Prolog machine. The free part of a pattern is
// matched by a plain walk. A subpattern under an operator with axioms can match in several ways, so the
// walk sets it aside as a goal, on the agenda. The goals are solved from the left, and each offers
// numbered alternatives, and a choice point remembers which to try next, the agenda, and how long the trail
// of bound variables was. A Search can so be resumed when a rule's condition turns a match down.
//
// To match `has(X, X ; S)` with `has(b, a ; b)`, the walk binds X to b and sets `X ; S` aside. That goal
// removes b from the bag and sets S aside, which takes what is left. Since the walk comes first, a goal
// finds bound every variable that the free part can bind.
//
// Pattern and subject must be in canonical form (term.Canonical). The goals are in sequence.go for lists,
// bag.go for multisets, and binary.go for operators that are not associative. The order in which matches
// are found decides results, so the fast machine keeps to the same order.
package match

import (
	"math/big"
	"slices"

	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/term"
)

// Search enumerates the matches of a pattern. Its zero value is ready for Start, and can be reused.
type Search struct {
	// Bindings holds a term for each slot. Terms that the matcher makes up, such as a part of a list,
	// have ID 0.
	Bindings []*term.Term
	// Before and After are the arguments that a match with extension leaves out. Many of a packed
	// node's may come as one new node under the same operator.
	Before, After []*term.Term
	// MayLowerSort, if set, says of a made-up term that memberships may give it a lower sort than it has.
	// Such a term is bound whatever its sort, and the caller checks.
	MayLowerSort func(*term.Term) bool

	pairs    []pair // what the walk under way has yet to match
	met      []goal // what it has set aside
	agenda   *agenda
	choices  []choice
	trail    []uint32 // the slots that have been bound, in that order
	failed   bool     // the path being followed has no further match
	steps    int      // the work since Start
	reported int      // how much of that TakeSteps has told
}

type pair struct{ pattern, subject *term.Term }

// A goal is a part of a match that can be met in several ways.
type goal interface {
	// try follows alternative n, which is 0 at first. It says whether that holds so far, and which
	// alternative comes next. It leaves the goal as it is, since a choice point may hold it.
	try(s *Search, n int) (holds bool, next int)
}

// noMore stands for the alternative after the last.
const noMore = -1

// nextIf returns the alternative after n, if there is one.
func nextIf(more bool, n int) int {
	if more {
		return n + 1
	}
	return noMore
}

// agenda is a list of the goals that are left. It never changes, so choice points share its tail.
type agenda struct {
	goal goal
	rest *agenda
}

// choice is a choice point: an alternative of the first goal of an agenda.
type choice struct {
	agenda      *agenda
	alternative int
	trail       int // the length of the trail before the goal was tried
}

// Matches reports whether subject is an instance of pattern, and extends the bindings if so.
func Matches(pattern, subject *term.Term, bindings []*term.Term) (bool, error) {
	var s Search
	s.Start(pattern, subject, bindings, false)
	return s.Next()
}

// Start begins a search that extends the bindings. With extension, a pattern under an associative
// operator may match just some of the subject's arguments.
func (s *Search) Start(pattern, subject *term.Term, bindings []*term.Term, extension bool) {
	s.Bindings = bindings
	s.Before = nil
	s.After = nil
	s.agenda = nil
	s.choices = s.choices[:0]
	s.trail = s.trail[:0]
	s.steps = 0
	s.reported = 0
	s.failed = false
	if extension && pattern.Sym.Assoc && subject.Sym == pattern.Sym {
		s.push(associative(pattern, subject, true))
		return
	}
	s.failed = !s.walk(pattern, subject)
}

// Next finds the next match. After the last, the bindings are as Start had them.
func (s *Search) Next() (bool, error) {
	for {
		// Go on with the agenda, or after a failure with the latest choice point.
		c := choice{agenda: s.agenda, trail: len(s.trail)}
		switch {
		case s.failed && len(s.choices) == 0:
			s.unbind(0)
			return false, nil
		case s.failed:
			c = s.choices[len(s.choices)-1]
			s.choices = s.choices[:len(s.choices)-1]
			s.unbind(c.trail)
		case s.agenda == nil:
			s.failed = true // so that the next call backtracks
			return true, nil
		}
		s.steps++
		if s.steps > limits.MatchSteps {
			return false, limits.Exceeded("a match modulo axioms has too many cases to try")
		}
		s.agenda = c.agenda.rest
		holds, next := c.agenda.goal.try(s, c.alternative)
		s.failed = !holds
		if next != noMore {
			c.alternative = next
			s.choices = append(s.choices, c)
		}
	}
}

// TakeSteps returns the work done since it was last called.
func (s *Search) TakeSteps() int {
	steps := s.steps - s.reported
	s.reported = s.steps
	return steps
}

func (s *Search) push(g goal) { s.agenda = &agenda{g, s.agenda} }

// charge counts the work of copying n arguments towards the limit.
func (s *Search) charge(n int) {
	const argumentsPerStep = 16
	s.steps += n / argumentsPerStep
}

func (s *Search) unbind(keep int) {
	for _, slot := range s.trail[keep:] {
		s.Bindings[slot] = nil
	}
	s.trail = s.trail[:keep]
}

// walk matches the free part of a pattern, and sets the rest aside.
func (s *Search) walk(pattern, subject *term.Term) bool {
	s.pairs = append(s.pairs[:0], pair{pattern, subject})
	return s.walkPairs()
}

// walkPairs is walk for the stack of pairs. It puts the goals that it meets at the head of the agenda,
// the leftmost first.
func (s *Search) walkPairs() bool {
	s.met = s.met[:0]
	for len(s.pairs) > 0 {
		p := s.pairs[len(s.pairs)-1]
		s.pairs = s.pairs[:len(s.pairs)-1]
		agrees := s.decompose(p.pattern, p.subject)
		if !agrees {
			return false
		}
	}
	for _, g := range slices.Backward(s.met) {
		s.push(g)
	}
	return true
}

// decompose matches one node of a pattern, and leaves its arguments to the walk or to a goal.
func (s *Search) decompose(pattern, subject *term.Term) bool {
	sym := pattern.Sym
	switch {
	case sym.Class == term.Variable:
		return s.bind(pattern, subject)
	case sym.HasAxioms():
		if subject.Sym != sym && !sym.Collapses() {
			return false
		}
		if sym.Assoc {
			s.met = append(s.met, associative(pattern, subject, false))
		} else {
			s.met = append(s.met, binary{pattern, subject})
		}
	case term.SameHead(pattern, subject):
		for i := pattern.Arity() - 1; i >= 0; i-- {
			s.pairs = append(s.pairs, pair{pattern.Arg(i), subject.Arg(i)})
		}
	default:
		parts := numberParts(sym, subject)
		for i, part := range parts {
			s.pairs = append(s.pairs, pair{pattern.Arg(i), part})
		}
		return parts != nil
	}
	return true
}

// admitsIdentity is false of a variable whose sort is not above the identity's declared one. As in Maude,
// memberships play no part in that.
func admitsIdentity(pattern, identity *term.Term) bool {
	return !pattern.IsVariable() || identity.Sort.Leq(pattern.Sort)
}

// bind gives a variable a value of its sort, or compares the value with the one that it has.
func (s *Search) bind(variable, value *term.Term) bool {
	if bound := s.Bindings[variable.ID]; bound != nil {
		return term.Equal(bound.Current(), value)
	}
	isMadeUp := value.ID == 0
	fits := value.Sort.Leq(variable.Sort) || isMadeUp && s.mayLowerSort(value)
	if !fits {
		return false
	}
	s.Bindings[variable.ID] = value
	s.trail = append(s.trail, variable.ID)
	return true
}

func (s *Search) mayLowerSort(t *term.Term) bool { return s.MayLowerSort != nil && s.MayLowerSort(t) }

// numberParts returns the arguments of a number when it is read as `s n`, `- n` or `n / d`, or nil.
func numberParts(sym *term.Symbol, number *term.Term) []*term.Term {
	if number.Sym.Class != term.Number || sym.OnlyComputes() {
		return nil
	}
	sig := number.Sym.Sig
	n := number.Value.Int
	den := number.Value.Den
	switch {
	case sym.Builtin == term.Successor && den == nil && n.Sign() > 0:
		return []*term.Term{sig.Int(new(big.Int).Sub(n, big.NewInt(1)))}
	case sym.Builtin == term.Minus && den == nil && n.Sign() < 0:
		return []*term.Term{sig.Int(new(big.Int).Neg(n))}
	case sym.Builtin == term.Division && den != nil:
		return []*term.Term{sig.Int(n), sig.Int(den)}
	}
	return nil
}
