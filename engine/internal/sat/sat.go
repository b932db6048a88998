// Package sat is a small solver for propositional satisfiability.
//
// The method is conflict-driven clause learning. The solver gives a variable a value, which is a decision,
// and then gives all the values that follow: a clause whose other literals are all false makes its last
// one true. If a clause becomes false, the solver learns a clause that says which values caused that
// (learn.go), and takes decisions back. With (a or b) and (a or not b), deciding "not a" gives b and a
// conflict, from which it learns a.
//
// Each clause watches its first two literals, and needs a look only when one of those becomes false. The
// next decision is on the variable that was in a conflict most recently, with the value that it last had.
package sat

import "slices"

// Literal is a variable or its negation: 2v and 2v + 1 for the variable v. Variable 0 is always true.
type Literal int32

// The constant literals.
const (
	True Literal = iota
	False
)

// Not returns the negation.
func (l Literal) Not() Literal { return l ^ 1 }

func (l Literal) variable() int32 { return int32(l >> 1) }

// A clause is the offset, in Solver.clauses, of its length, which its literals follow. 0 is no clause.
type clause int32

type watch struct {
	clause  clause
	blocker Literal // another of the clause's literals: while it holds, the clause needs no look
}

type variable struct {
	level  int32  // how many decisions had been made when it got its value
	reason clause // that forced the value, or 0
	// The order of decisions is a list, with the latest in a conflict at its new end (variable move-to-front).
	older, newer int32
	stamp        int  // grows along that list
	phase        bool // the value that it last had
	seen         bool // by the analysis of the conflict in hand
}

// Solver holds one formula.
type Solver struct {
	clauses    []Literal
	watches    [][]watch // by literal
	holds      []bool    // by literal
	variables  []variable
	trail      []Literal // that hold, in the order in which they came to
	decisions  []int     // where each level begins in trail
	propagated int       // how much of the trail has had its consequences drawn
	newest     int32     // the new end of the list of variables
	undecided  int32     // every newer variable has a value
	stamps     int
	refuted    bool // an empty clause has been added
}

// New returns a solver with no clauses.
func New() *Solver {
	s := &Solver{clauses: []Literal{0}}
	s.assign(s.Variable(), 0)
	return s
}

// Variable returns a new variable.
func (s *Solver) Variable() Literal {
	v := int32(len(s.variables))
	s.variables = append(s.variables, variable{})
	s.watches = append(s.watches, nil, nil)
	s.holds = append(s.holds, false, false)
	s.enqueue(v)
	s.undecided = v
	return Literal(2 * v)
}

// Size measures the formula, in literals.
func (s *Solver) Size() int { return len(s.clauses) }

// Holds reports whether the literal is true in the model that Solve found.
func (s *Solver) Holds(l Literal) bool { return s.holds[l] }

// Add requires one of the literals to be true. Call it before Solve.
func (s *Solver) Add(literals ...Literal) {
	var buffer [8]Literal
	open := buffer[:0]
	for _, l := range literals {
		if s.holds[l] {
			return
		}
		if !s.holds[l.Not()] && !slices.Contains(open, l) {
			open = append(open, l)
		}
	}
	switch len(open) {
	case 0:
		s.refuted = true
	case 1:
		s.assign(open[0], 0)
	default:
		s.store(open)
	}
}

func (s *Solver) store(literals []Literal) clause {
	c := clause(len(s.clauses))
	s.clauses = append(s.clauses, Literal(len(literals)))
	s.clauses = append(s.clauses, literals...)
	s.watches[literals[0]] = append(s.watches[literals[0]], watch{c, literals[1]})
	s.watches[literals[1]] = append(s.watches[literals[1]], watch{c, literals[0]})
	return c
}

func (s *Solver) literals(c clause) []Literal { return s.clauses[c+1:][:s.clauses[c]] }

func (s *Solver) assign(l Literal, reason clause) {
	v := &s.variables[l.variable()]
	v.level = int32(len(s.decisions))
	v.reason = reason
	v.phase = l&1 == 0
	s.holds[l] = true
	s.trail = append(s.trail, l)
}

// Solve reports whether it found a model. It asks goOn after each conflict whether to keep trying.
func (s *Solver) Solve(goOn func(conflicts int) bool) bool {
	conflicts := 0
	// The solver takes back all its decisions now and then, at intervals that grow, and keeps what it has learnt.
	const firstRestart = 50
	restart := firstRestart
	for !s.refuted {
		conflict := s.propagate()
		if conflict == 0 {
			decided := s.decide()
			if !decided {
				return true
			}
			continue
		}
		conflicts++
		if len(s.decisions) == 0 || !goOn(conflicts) {
			break
		}
		s.learn(conflict)
		if conflicts >= restart {
			restart += firstRestart + restart/10
			s.backtrack(0)
		}
	}
	return false
}

// decide gives the newest open variable a value, and reports whether there was one.
func (s *Solver) decide() bool {
	for v := s.undecided; v != 0; v = s.variables[v].older {
		if l := Literal(2 * v); !s.holds[l] && !s.holds[l.Not()] {
			if !s.variables[v].phase {
				l = l.Not()
			}
			s.undecided = v
			s.decisions = append(s.decisions, len(s.trail))
			s.assign(l, 0)
			return true
		}
	}
	return false
}

// propagate returns a clause that has become false, if any has.
func (s *Solver) propagate() (conflict clause) {
	for ; conflict == 0 && s.propagated < len(s.trail); s.propagated++ {
		fallen := s.trail[s.propagated].Not()
		kept := s.watches[fallen][:0]
		for _, w := range s.watches[fallen] {
			if conflict == 0 && !s.holds[w.blocker] {
				var moved bool
				w.blocker, moved = s.rewatch(w.clause, fallen)
				if moved {
					continue
				}
				if s.holds[w.blocker.Not()] {
					conflict = w.clause
				} else if !s.holds[w.blocker] {
					s.assign(w.blocker, w.clause)
				}
			}
			kept = append(kept, w)
		}
		s.watches[fallen] = kept
	}
	return conflict
}

// rewatch tries to watch another literal in place of one that is false. It returns the clause's other watch.
func (s *Solver) rewatch(c clause, fallen Literal) (other Literal, moved bool) {
	literals := s.literals(c)
	other = literals[0] ^ literals[1] ^ fallen // whichever of the two is not fallen
	literals[0] = other
	literals[1] = fallen
	for i := 2; i < len(literals) && !s.holds[other]; i++ {
		if l := literals[i]; !s.holds[l.Not()] {
			literals[1] = l
			literals[i] = fallen
			s.watches[l] = append(s.watches[l], watch{c, other})
			return other, true
		}
	}
	return other, false
}
