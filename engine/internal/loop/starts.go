package loop

// The search for a start term that loops. It runs the smallest well-sorted calls, listed by size, and
// instances of the calls that the rules themselves have: a loop through `f(s(s(X)))` is met at once
// from an instance of that left side, however late the list would come to it. The order is fixed, so
// one module always gives one answer.

import (
	"math/big"
	"slices"

	"lazuli/engine/internal/analysis"
	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
	"lazuli/engine/internal/unify"
)

const (
	largestEnumerated = 5   // nodes
	largestTemplate   = 400 // nodes
	mostOfOneSize     = 24  // terms with one operator at the root
	startsPerRound    = 150
	drawsPerVariable  = 40 // before a variable is left as it is
)

// Search runs well-sorted start terms, a round at a time, until one is seen to loop.
type Search struct {
	// Refusal says why the strategy does not run the module, if it does not.
	Refusal error
	// Tried counts the start terms that have been run.
	Tried int

	*detector
	expired   func() bool
	bySize    [][]*term.Term // the small terms, by their number of nodes
	small     []*term.Term   // calls that are yet to be run
	templates []*term.Term   // the calls in rules
	rounds    int            // how many have begun
	seed      uint64         // of the numbers that below draws
}

// NewSearch prepares a search, which stops early once expired says so.
func NewSearch(m *module.Module, o strategy.Options, expired func() bool) *Search {
	s := &Search{detector: newDetector(m, o), expired: expired}
	for _, r := range m.Own() {
		s.collectCalls(r.LHS)
		s.collectCalls(r.RHS)
	}
	if len(s.templates) > 0 {
		_, s.Refusal = strategy.Start(m, s.templates[0], s.options)
	}
	return s
}

func (s *Search) isCall(t *term.Term) bool {
	return len(s.module.Equations(t.Sym)) > 0 && !t.Sort.IsKind()
}

// collectCalls adds the calls in one side of a rule to the templates.
func (s *Search) collectCalls(side *term.Term) {
	if side.Size(largestTemplate) == largestTemplate {
		return
	}
	for p, t := range side.Subterms() {
		if s.isCall(t) && (len(p) == 0 || !t.Sym.Prelude) {
			s.templates = append(s.templates, t)
		}
	}
}

// Round runs some more start terms, and returns the first loop among them, or nil.
func (s *Search) Round() *Loop {
	if len(s.templates) == 0 {
		return nil
	}
	if s.rounds == 0 {
		s.enumerate()
	}
	s.rounds++
	for n := 0; n < startsPerRound && !s.expired(); n++ {
		start := s.nextStart()
		s.Tried++
		if start.Sort.IsKind() {
			continue
		}
		found := s.run(start, shortRun)
		if found != nil {
			return found
		}
	}
	return nil
}

// nextStart takes small calls first, and then those and instances of templates in turn.
func (s *Search) nextStart() *term.Term {
	if len(s.small) > 0 && (s.Tried < startsPerRound/3 || s.Tried%2 == 0) {
		start := s.small[0]
		s.small = s.small[1:]
		return start
	}
	template := s.templates[s.Tried/2%len(s.templates)]
	deep := s.rounds > 1
	return s.fill(template, deep)
}

// enumerate lists small terms by their number of nodes.
func (s *Search) enumerate() {
	sig := s.module.Sig
	s.bySize = make([][]*term.Term, largestEnumerated+1)
	values := []*term.Term{sig.Int(big.NewInt(0)), sig.Int(big.NewInt(1)), sig.Int(big.NewInt(-1)), sig.Str("a"), sig.Qid("a")}
	if sig.True != nil {
		values = append(values, sig.Bool(true), sig.Bool(false))
	}
	s.bySize[1] = slices.DeleteFunc(values, func(t *term.Term) bool { return t == nil })
	for size := 1; size <= largestEnumerated && !s.expired(); size++ {
		for _, sym := range analysis.Operators(s.module) {
			quota := mostOfOneSize
			s.extend(sym, nil, size-1, func(t *term.Term) bool {
				s.bySize[size] = append(s.bySize[size], t)
				if s.isCall(t) {
					s.small = append(s.small, t)
				}
				quota--
				return quota > 0
			})
		}
	}
}

// extend yields the ways to give sym its remaining arguments with so many nodes, until yield says stop.
func (s *Search) extend(sym *term.Symbol, args []*term.Term, nodes int, yield func(*term.Term) bool) bool {
	missing := sym.Arity - len(args)
	if missing == 0 {
		if nodes > 0 {
			return true
		}
		return yield(term.Canonical(sym, slices.Clone(args)...))
	}
	least := 1
	if missing == 1 {
		least = max(nodes, 1)
	}
	for size := least; size <= nodes-missing+1; size++ {
		for _, t := range s.bySize[size] {
			fits := slices.ContainsFunc(sym.Decls, func(d term.Decl) bool { return t.Sort.Leq(d.Domain[len(args)]) })
			if !fits {
				continue
			}
			goOn := s.extend(sym, append(args, t), nodes-size, yield)
			if !goOn || s.expired() {
				return false
			}
		}
	}
	return true
}

// below draws a number from 0 to n-1. It is a linear congruential generator with Knuth's constants and a
// fixed seed, so that a search can be repeated.
func (s *Search) below(n int) int {
	s.seed = s.seed*6364136223846793005 + 1442695040888963407
	return int(s.seed>>33) % n
}

// fill gives each variable a small term or, if deep, perhaps an instance of a part of some rule.
// A variable of a sort without such terms stays.
func (s *Search) fill(template *term.Term, deep bool) *term.Term {
	values := map[*term.Symbol]*term.Term{}
	return unify.MapVariables(template, func(x *term.Term) *term.Term {
		for try := 0; values[x.Sym] == nil && try < drawsPerVariable; try++ {
			t := s.draw(deep, try)
			if t != nil && t.Sort.Leq(x.Sort) {
				values[x.Sym] = t
			}
		}
		if values[x.Sym] == nil {
			values[x.Sym] = x
		}
		return values[x.Sym]
	})
}

// draw returns a term of any sort, or nil. Terms grow as the search goes on, and as tries fail.
func (s *Search) draw(deep bool, try int) *term.Term {
	fromRule := s.oneIn(3)
	if deep && fromRule {
		const deeper = false
		return s.fill(s.drawPartOfRule(), deeper)
	}
	largest := min(1+s.Tried/len(s.templates)/2+try/8, largestEnumerated)
	terms := s.bySize[1+s.below(largest)]
	if len(terms) == 0 {
		return nil
	}
	return terms[s.below(len(terms))]
}

func (s *Search) drawPartOfRule() *term.Term {
	t := s.templates[s.below(len(s.templates))]
	for t.Arity() > 0 {
		stop := s.oneIn(3)
		if stop {
			break
		}
		t = t.Arg(s.below(t.Arity()))
	}
	return t
}

func (s *Search) oneIn(n int) bool { return s.below(n) == 0 }

// A run with sharing is taken to have run away if it needs this many times the work of the run without.
const (
	runawayFactor = 20
	ordinaryWork  = 2000
)

// Runaway runs one round of start terms with the search's options, and again without sharing. It returns
// one whose run with sharing goes on far longer, or nil. That proves nothing, but is a reason for doubt.
func (s *Search) Runaway() *term.Term {
	if len(s.templates) == 0 || s.Refusal != nil {
		return nil
	}
	s.enumerate()
	s.rounds = 2 // so that variables are also filled with parts of rules
	unshared := s.options
	unshared.Share = machine.ShareNone
	for range 2 * startsPerRound {
		start := s.nextStart()
		s.Tried++
		if !start.Sort.IsKind() && s.endsWithin(start, unshared, ordinaryWork) && !s.endsWithin(start, s.options, runawayFactor*ordinaryWork) {
			return start
		}
	}
	return nil
}

func (s *Search) endsWithin(start *term.Term, o strategy.Options, work int) bool {
	run, err := strategy.Start(s.module, start, o)
	if err != nil {
		return true
	}
	run.Advance(work)
	return run.Stop == limits.Done
}
