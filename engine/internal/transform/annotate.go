package transform

// The annotation schemes give each defined operator an annotation that is computed from the left sides.
//
// They are made for orthogonal systems. In any other, an equation must still apply to just the calls
// that it applied to before. So an argument is made positive, whatever the scheme says, if it decides
// between competing equations, is compared with another, or has a defined symbol in its pattern.
// Where the old annotations themselves decide a result, no scheme can keep it, and priority.go refuses.

import (
	"slices"
	"strconv"

	"lazuli/engine/internal/analysis"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// A scheme of Alpuente's Section 7 gives an argument's index a sign, or 0 to leave it out. It is told
// how often the operator occurs in left sides, and how many of those inspect the argument.
type scheme func(occurrences, patterns int) (sign int)

func eager(int, int) int { return 1 }

func canonical(_, patterns int) int { return min(patterns, 1) }

func onDemand(occurrences, patterns int) int {
	switch patterns {
	case 0:
		return 0
	case occurrences:
		return 1
	}
	return -1
}

func annotateWith(sign scheme) func(*module.Module) (*module.Module, error) {
	return func(m *module.Module) (*module.Module, error) {
		d, err := draftByPriority(m)
		if err != nil {
			return nil, err
		}
		s := newSurvey(d.Module)
		annotations := map[*term.Symbol]term.Strat{}
		for _, sym := range analysis.Operators(d.Module) {
			if d.Defined(sym) {
				annotations[sym] = s.annotation(sym, sign)
			}
		}
		// The survey reads the old annotations, so they change only now.
		for sym, strat := range annotations {
			annotate(sym, strat)
		}
		return d.finish(d.Rules), nil
	}
}

// annotation returns the one that a scheme gives a defined operator.
func (s *survey) annotation(sym *term.Symbol, sign scheme) term.Strat {
	var occurrences []*term.Term
	for _, r := range s.Own() {
		for _, t := range r.LHS.Subterms() {
			if t.Sym == sym {
				occurrences = append(occurrences, t)
			}
		}
	}
	var indices []int
	for argument := 1; argument <= sym.Arity; argument++ {
		patterns := 0
		for _, t := range occurrences {
			if s.inspects(t, argument) {
				patterns++
			}
		}
		chosen := sign(len(occurrences), patterns)
		switch {
		case s.mustBePositive(sym, argument):
			indices = append(indices, argument)
		case chosen != 0:
			indices = append(indices, chosen*argument)
		}
	}
	return term.Indices(append(indices, 0)...)
}

// mustBePositive reports whether leaving an argument unevaluated could change which equation applies.
func (s *survey) mustBePositive(sym *term.Symbol, argument int) bool {
	// Under axioms an argument has no fixed place. An operator in a pattern also serves as a
	// constructor, and what it holds is matched, compared and given sorts like any value.
	if sym.HasAxioms() || s.insideLeftSide(sym) && analysis.Edge(sym, argument) == term.Positive {
		return true
	}
	rules := s.Equations(sym)
	for i, r := range rules {
		if r.LHS.Sym != sym {
			return true
		}
		repeated := repeatedVariables(r.LHS)
		// No demand passes an operator with axioms, and none is made for a call that matches as it is.
		needsValue := func(t *term.Term) bool { return repeated[t.Sym] || s.isCall(t) || t.Sym.HasAxioms() }
		if contains(r.LHS.Arg(argument-1), needsValue) || s.carriesLazily(r, argument) {
			return true
		}
		undemandable := func(p term.Position) bool { return p[0] == argument && s.beyondDemand(r.LHS.At(p)) }
		if slices.ContainsFunc(s.examined(r.LHS), undemandable) {
			return true
		}
		for _, later := range rules[i+1:] {
			decides := slices.ContainsFunc(s.deciding(r, later), func(p term.Position) bool { return p[0] == argument })
			if decides && !later.Owise && Compete(s.Module, r, later) {
				return true
			}
		}
	}
	return false
}

// carriesLazily reports whether a rule puts a variable of an argument that is now positive beneath a
// constructor that will not evaluate it, in a module that could tell.
func (s *survey) carriesLazily(r *module.Rule, argument int) bool {
	if analysis.Edge(r.LHS.Sym, argument) != term.Positive || !s.readsLazyPatterns() {
		return false
	}
	pattern := r.LHS.Arg(argument - 1)
	return slices.ContainsFunc(s.lazilyHeld(r), func(x *term.Symbol) bool {
		return contains(pattern, func(t *term.Term) bool { return t.Sym == x })
	})
}

// annotateJustInTime writes out van de Pol's annotation of Section 4.1, and labels the rules it names.
func annotateJustInTime(m *module.Module) (*module.Module, error) {
	d, err := draftByPriority(m)
	if err != nil {
		return nil, err
	}
	s := newSurvey(d.Module)
	uses := map[string]int{}
	for _, r := range d.Rules {
		uses[r.Label]++
	}
	for _, sym := range analysis.Operators(d.Module) {
		rules := d.Equations(sym)
		foreign := func(r *module.Rule) bool { return r.LHS.Sym != sym || r.Prelude != "" }
		if sym.HasAxioms() || slices.ContainsFunc(rules, foreign) {
			annotate(sym, term.Eager(sym.Arity))
			continue
		}
		for i, r := range rules {
			// An annotation would read a label that is a number as an index.
			if r.Label == "" || uses[r.Label] > 1 || isInteger(r.Label) {
				r.Label = d.newName(stem(sym.Name) + "-" + strconv.Itoa(i+1))
			}
		}
		if strat := s.justInTime(sym); len(strat) > 0 {
			annotate(sym, strat)
		}
	}
	return d.finish(d.Rules), nil
}

func isInteger(word string) bool {
	_, err := strconv.Atoi(word)
	return err == nil
}

// justInTime lists the arguments from the left, with each rule after the last argument that it needs.
// A rule also waits for the earlier ones that it competes with, and an `owise` rule for all.
func (s *survey) justInTime(sym *term.Symbol) term.Strat {
	rules := s.Equations(sym)
	after := make([]int, len(rules)) // the argument after which each rule is tried
	for i, r := range rules {
		for _, p := range s.examined(r.LHS) {
			after[i] = max(after[i], p[0])
		}
		for j, earlier := range rules[:i] {
			if r.Owise || Compete(s.Module, earlier, r) {
				after[i] = max(after[i], after[j])
			}
		}
	}
	var strat term.Strat
	for argument := range sym.Arity + 1 {
		if argument > 0 {
			strat = append(strat, term.Item{Index: argument})
		}
		for i, r := range rules {
			if after[i] == argument {
				strat = append(strat, term.Item{Rule: r.Label})
			}
		}
	}
	return strat
}
