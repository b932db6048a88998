package termination

// Context-sensitive dependency pairs, in the form without collapsing pairs. A run that never ends has
// a smallest subterm that never ends. After some steps inside it, a rule applies at its root, and the
// next such subterm is either a call at a replacing position of the right side, or lies in a variable
// that the rule has moved from a frozen position to a replacing one. In that case some right side had
// hidden it there. The symbol UNHIDE stands for digging it out: through each operator that a right side
// has frozen above a call or a variable, down to a call that a right side has frozen.

import (
	"slices"
	"strconv"

	"lazuli/engine/internal/term"
	"lazuli/engine/internal/unify"
)

type pairMaker struct {
	*system
	pairs  []rule
	tuples map[*term.Symbol]*term.Symbol
	unhide *term.Symbol
}

func (s *system) dependencyPairs() (pairs []rule, unhides bool) {
	p := &pairMaker{system: s, tuples: map[*term.Symbol]*term.Symbol{}, unhide: s.declare("UNHIDE", 1, nil)}
	for _, r := range s.rules {
		walk(r.rhs, true, func(t *term.Term, active bool) {
			switch {
			case !active || !t.IsVariable() && !s.defined(t.Sym) || inArgument(t, r.lhs):
			case t.IsVariable():
				p.add(p.tuple(r.lhs), term.New(p.unhide, t))
				unhides = true
			default:
				p.add(p.tuple(r.lhs), p.tuple(t))
			}
		})
	}
	for _, r := range s.rules {
		walk(r.rhs, true, func(t *term.Term, active bool) {
			if unhides && !active {
				p.uncover(t, r.lhs)
			}
		})
	}
	return p.pairs, unhides
}

// inArgument reports whether t stands at a replacing position strictly inside lhs, where it terminates.
func inArgument(t, lhs *term.Term) bool { return !term.Equal(t, lhs) && within(t, lhs, true) }

// uncover adds the pairs for a subterm that a right side has frozen.
func (p *pairMaker) uncover(hidden, lhs *term.Term) {
	if p.defined(hidden.Sym) {
		p.add(term.New(p.unhide, hidden), p.tuple(hidden))
	}
	for i := range hidden.Arity() {
		hides := false
		walk(hidden.Arg(i), replacing(hidden.Sym, i), func(t *term.Term, active bool) {
			hides = hides || active && (p.defined(t.Sym) || t.IsVariable() && !within(t, lhs, true))
		})
		if hides {
			args := make([]*term.Term, hidden.Arity())
			for j := range args {
				args[j] = p.variable("x" + strconv.Itoa(j+1))
			}
			p.add(term.New(p.unhide, term.New(hidden.Sym, args...)), term.New(p.unhide, args[i]))
		}
	}
}

func (p *pairMaker) add(lhs, rhs *term.Term) {
	if !slices.ContainsFunc(p.pairs, func(q rule) bool {
		return q.lhs.Sym == lhs.Sym && q.rhs.Sym == rhs.Sym && term.Equal(q.lhs, lhs) && term.Equal(q.rhs, rhs)
	}) {
		p.pairs = append(p.pairs, rule{lhs, rhs})
	}
}

func (p *pairMaker) tuple(t *term.Term) *term.Term {
	if p.tuples[t.Sym] == nil {
		p.tuples[t.Sym] = p.declare(t.Sym.Name+"#", t.Sym.Arity, t.Sym.Decls[0].Strat)
	}
	return term.New(p.tuples[t.Sym], t.Args()...)
}

// stable returns the part of t that no rewriting can change, with fresh variables for the rest.
func (s *system) stable(t *term.Term, active bool) *term.Term {
	anything := func() *term.Term { return unify.Fresh(s.sig, "", t.Sort) }
	if s.opaque[t.Sym] || active && t.IsVariable() {
		return anything()
	}
	args := t.Args()
	for i, arg := range args {
		args[i] = s.stable(arg, active && replacing(t.Sym, i))
	}
	capped := t.WithArgs(args)
	if active && slices.ContainsFunc(s.byRoot[t.Sym], func(r rule) bool { return unify.Possible(unify.Apart(r.lhs), capped) }) {
		return anything()
	}
	return capped
}

// mayReach reports whether an instance of t, whose stable part is given, may rewrite to one of lhs.
// What the match says of t's frozen variables holds at their replacing positions too, so it is tried again.
func (s *system) mayReach(t, stable, lhs *term.Term) bool {
	if t.Sym != lhs.Sym {
		return false
	}
	unifier, ok := unify.Terms(unify.Apart(lhs), stable)
	if !ok || !contains(t, func(x *term.Term) bool { return unifier[x.Sym] != nil }) || !linear(lhs) {
		return ok
	}
	return unify.Possible(unify.Apart(lhs), s.stable(unifier.Apply(t), true))
}

func linear(t *term.Term) bool {
	seen := map[*term.Symbol]bool{}
	return !contains(t, func(t *term.Term) bool {
		again := seen[t.Sym]
		seen[t.Sym] = t.IsVariable()
		return again
	})
}

// graph says of each pair which pairs may follow it.
type graph [][]int

// cycles returns the strongly connected components, among these pairs, that have an arc. It is Tarjan's
// algorithm, and recurses on the number of pairs.
func (g graph) cycles(among []int) [][]int {
	const outside, unvisited, finished = 0, -1, 1 << 30
	order := make([]int, len(g))
	for _, v := range among {
		order[v] = unvisited
	}
	var components [][]int
	var stack []int
	var visit func(v int) int
	visit = func(v int) int {
		stack = append(stack, v)
		order[v] = len(stack)
		low := order[v]
		for _, w := range g[v] {
			if order[w] == unvisited {
				low = min(low, visit(w))
			} else if order[w] != outside {
				low = min(low, order[w])
			}
		}
		if low < order[v] {
			return low
		}
		component := slices.Sorted(slices.Values(stack[low-1:]))
		stack = stack[:low-1]
		for _, w := range component {
			order[w] = finished
		}
		if len(component) > 1 || slices.Contains(g[v], v) {
			components = append(components, component)
		}
		return finished
	}
	for _, v := range among {
		if order[v] == unvisited {
			visit(v)
		}
	}
	return components
}
