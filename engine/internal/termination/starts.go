package termination

import (
	"fmt"
	"math/big"
	"slices"

	"lazuli/engine/internal/analysis"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
	"lazuli/engine/internal/unify"
)

const (
	largestEnumerated = 5  // nodes
	mostOfOneSize     = 24 // terms with one operator at the root
	startsPerRound    = 150
)

// loopSearch runs well-sorted start terms: the smallest calls, and instances of the rules' own terms.
type loopSearch struct {
	*detector
	end     deadline
	refusal error // why the strategy does not run the module
	tried   int

	bySize    [][]*term.Term
	small     []*term.Term // calls that are yet to be run
	templates []*term.Term // the calls in rules
	seed      uint64
}

func newLoopSearch(m *module.Module, id string, end deadline) *loopSearch {
	s := &loopSearch{detector: newDetector(m, strategy.Options{ID: id}), end: end}
	for _, r := range m.Own() {
		for _, side := range []*term.Term{r.LHS, r.RHS} {
			if side.Size(mostRuleNodes) < mostRuleNodes {
				s.collect(side)
			}
		}
	}
	if len(s.templates) > 0 {
		_, s.refusal = strategy.Start(m, s.templates[0], s.options)
	}
	return s
}

func (s *loopSearch) isCall(t *term.Term) bool {
	return len(s.module.Equations(t.Sym)) > 0 && !t.Sort.IsKind()
}

func (s *loopSearch) collect(side *term.Term) {
	for p, t := range side.Subterms() {
		if s.isCall(t) && (len(p) == 0 || !t.Sym.Prelude) {
			s.templates = append(s.templates, t)
		}
	}
}

func (s *loopSearch) advance(round int) (Result, bool) {
	if round == 0 {
		s.enumerate()
	}
	for n := 0; n < startsPerRound && len(s.templates) > 0 && !s.end.passed(); n++ {
		var start *term.Term
		if len(s.small) > 0 && (s.tried < startsPerRound/3 || n%2 == 0) {
			start = s.small[0]
			s.small = s.small[1:]
		} else {
			start = s.fill(s.templates[s.tried/2%len(s.templates)], round > 0)
		}
		s.tried++
		if start.Sort.IsKind() {
			continue
		}
		if l := s.run(start, shortRun); l != nil {
			return s.report(start, l), true
		}
	}
	return Result{}, false
}

func (s *loopSearch) report(start *term.Term, l *loop) Result {
	after := func(at state) string {
		if at.rewrites == 1 {
			return "after 1 rewrite: " + show(at.term)
		}
		return fmt.Sprintf("after %d rewrites: %s", at.rewrites, show(at.term))
	}
	why := "The strategy is then in the same state as before, and has not finished with the first."
	if l.pattern != l.instance {
		why = "No step in between depends on what a `□` stands for, so the same steps follow again, and the first is never finished."
	}
	return Result{
		Verdict: Loops, Start: start, Rewrites: l.again.rewrites,
		Summary: fmt.Sprintf("Under `%s` the evaluation of `%s` never ends: %s.", s.options.ID, show(start), l.reason()),
		Steps: []Step{
			{"The run", "The run of `" + show(start) + "` comes to evaluate these two subterms.", []string{after(l.first), after(l.again)}},
			{"Why it never ends", "Both have the form on the left, which leads to the form on the right. " + why, []string{l.pattern + " →⁺ … " + l.instance + " …"}},
		},
	}
}

func (s *loopSearch) enumerate() {
	sig := s.module.Sig
	s.bySize = make([][]*term.Term, largestEnumerated+1)
	values := []*term.Term{sig.Int(big.NewInt(0)), sig.Int(big.NewInt(1)), sig.Int(big.NewInt(-1)), sig.Str("a"), sig.Qid("a")}
	if sig.True != nil {
		values = append(values, sig.Bool(true), sig.Bool(false))
	}
	s.bySize[1] = slices.DeleteFunc(values, func(t *term.Term) bool { return t == nil })
	for size := 1; size <= largestEnumerated && !s.end.passed(); size++ {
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
func (s *loopSearch) extend(sym *term.Symbol, args []*term.Term, nodes int, yield func(*term.Term) bool) bool {
	missing := sym.Arity - len(args)
	if missing == 0 {
		return nodes > 0 || yield(term.Canonical(sym, slices.Clone(args)...))
	}
	least := 1
	if missing == 1 {
		least = max(nodes, 1)
	}
	for size := least; size <= nodes-missing+1; size++ {
		for _, t := range s.bySize[size] {
			fits := slices.ContainsFunc(sym.Decls, func(d term.Decl) bool { return t.Sort.Leq(d.Domain[len(args)]) })
			if fits && (!s.extend(sym, append(args, t), nodes-size, yield) || s.end.passed()) {
				return false
			}
		}
	}
	return true
}

// below returns the next of a fixed series of scattered numbers, so that a search can be repeated.
func (s *loopSearch) below(n int) int {
	s.seed = s.seed*6364136223846793005 + 1442695040888963407
	return int(s.seed>>33) % n
}

// fill gives each variable a small term or, if deep, perhaps an instance of a part of some rule.
// A variable of a sort without such terms stays.
func (s *loopSearch) fill(template *term.Term, deep bool) *term.Term {
	values := map[*term.Symbol]*term.Term{}
	return unify.MapVariables(template, func(x *term.Term) *term.Term {
		for try := 0; values[x.Sym] == nil && try < 40; try++ {
			if t := s.draw(deep, try); t != nil && t.Sort.Leq(x.Sort) {
				values[x.Sym] = t
			}
		}
		if values[x.Sym] == nil {
			values[x.Sym] = x
		}
		return values[x.Sym]
	})
}

func (s *loopSearch) draw(deep bool, try int) *term.Term {
	if deep && s.below(3) == 0 {
		t := s.templates[s.below(len(s.templates))]
		for t.Arity() > 0 && s.below(3) > 0 {
			t = t.Arg(s.below(t.Arity()))
		}
		return s.fill(t, false)
	}
	if terms := s.bySize[1+s.below(min(1+s.tried/len(s.templates)/2+try/8, largestEnumerated))]; len(terms) > 0 {
		return terms[s.below(len(terms))]
	}
	return nil
}
