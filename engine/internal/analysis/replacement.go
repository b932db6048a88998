package analysis

// The canonical replacement map has, for each operator, the arguments at which some left side has more
// than a variable. For `2nd(cons(X, cons(Y, Z)))` those are 1 of `2nd` and 2 of `cons`.

import (
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// Usage counts, for each argument of an operator, its occurrences in left sides.
type Usage struct {
	Occurrences int
	Patterns    []int // of those, how many have more than a variable at each argument
	testsSort   bool  // one has a variable that asks for a subsort
}

// Usages describes each of the module's symbols, by index.
func Usages(m *module.Module) []Usage {
	usages := make([]Usage, len(m.Sig.Symbols))
	for i, sym := range m.Sig.Symbols {
		usages[i].Patterns = make([]int, sym.Arity)
	}
	for _, r := range m.Own() {
		for _, t := range r.LHS.Subterms() {
			if t.Arity() > 0 {
				usages[t.Sym.Index].count(t)
			}
		}
	}
	return usages
}

func (u *Usage) count(t *term.Term) {
	u.Occurrences++
	hasPattern := false
	for i := range t.Arity() {
		hasPattern = hasPattern || !t.Arg(i).IsVariable()
		u.testsSort = u.testsSort || module.TestsSort(t, i+1)
	}
	for i := range u.Patterns {
		// Under these axioms a pattern has no fixed place.
		if !t.Arg(i).IsVariable() || hasPattern && (t.Sym.Assoc || t.Sym.Comm) {
			u.Patterns[i]++
		}
	}
}

// Canonical returns the operator's arguments, counted from 1, in the canonical replacement map.
func (u Usage) Canonical() []int {
	arguments := []int{}
	for i, count := range u.Patterns {
		if count > 0 {
			arguments = append(arguments, i+1)
		}
	}
	return arguments
}

// Operators lists the operators that the user declared.
func Operators(m *module.Module) []*term.Symbol {
	var own []*term.Symbol
	for _, sym := range m.Sig.Symbols {
		if !sym.Prelude && sym.Class == term.Operator {
			own = append(own, sym)
		}
	}
	return own
}

// Edge says how an argument is treated by the overload that evaluates it most freely.
func Edge(sym *term.Symbol, argument int) term.Region {
	region := term.Lazy
	for _, d := range sym.Decls {
		region = min(region, d.Strat.Region(argument))
	}
	return region
}
