package termination

// Between two pairs of a chain, rules rewrite the arguments of a call, so a measure must not let those
// rules make it grow. Only the usable ones matter: those of the operators that the pairs' right sides
// call, and so on through their own right sides.
//
// That is as for plain rewriting only if no variable passes between frozen and replacing positions in
// the pairs and those rules. Then calls at frozen positions, and in arguments that the measure ignores,
// do not count. Otherwise all calls count, and so does every operator that any right side has frozen.

import (
	"slices"

	"lazuli/engine/internal/term"
)

// usable returns the operators whose rules may be usable, and whether only regarded calls count.
func (s *system) usable(pairs []rule) (symbols []*term.Symbol, conservative bool) {
	note := func(t *term.Term, wanted func(active bool) bool) {
		walk(t, true, func(t *term.Term, active bool) {
			if wanted(active) && (s.defined(t.Sym) || s.opaque[t.Sym]) && !slices.Contains(symbols, t.Sym) {
				symbols = append(symbols, t.Sym)
			}
		})
	}
	closure := func(follow func(rule)) {
		for _, pair := range pairs {
			follow(pair)
		}
		for i := 0; i < len(symbols); i++ { //nolint:intrange // follow adds to symbols
			for _, r := range s.byRoot[symbols[i]] {
				follow(r)
			}
		}
	}
	conservative = true
	closure(func(r rule) {
		note(r.rhs, func(active bool) bool { return active })
		conservative = conservative && r.conservative()
	})
	if conservative {
		return symbols, true
	}
	frozen := func(active bool) bool { return !active }
	for _, r := range s.rules {
		note(r.rhs, frozen)
	}
	closure(func(r rule) {
		note(r.lhs, frozen)
		note(r.rhs, func(bool) bool { return true })
	})
	return symbols, false
}

// conservative reports whether each side has each variable at one kind of position, and none is woken.
func (r rule) conservative() bool {
	const activeBit, frozenBit = 1, 2
	var sides [2]map[*term.Symbol]int
	for i, side := range []*term.Term{r.lhs, r.rhs} {
		sides[i] = map[*term.Symbol]int{}
		walk(side, true, func(t *term.Term, active bool) {
			if t.IsVariable() && active {
				sides[i][t.Sym] |= activeBit
			} else if t.IsVariable() {
				sides[i][t.Sym] |= frozenBit
			}
		})
	}
	for x, left := range sides[0] {
		right := sides[1][x]
		if left == activeBit|frozenBit || right == activeBit|frozenBit || left == frozenBit && right == activeBit {
			return false
		}
	}
	return true
}

// calls visits the operators in t whose rules the measure must respect. Each comes with a condition,
// which narrow builds up along the path to it.
func calls[C any](s *system, t *term.Term, active bool, condition C, narrow func(C, *term.Symbol, int) C, visit func(*term.Symbol, C)) {
	// An opaque operator regroups even where it is frozen.
	if s.opaque[t.Sym] || active && s.defined(t.Sym) {
		visit(t.Sym, condition)
	}
	for i := range t.Arity() {
		if arg := t.Arg(i); !arg.IsVariable() {
			calls(s, arg, active && replacing(t.Sym, i), narrow(condition, t.Sym, i), narrow, visit)
		}
	}
}
