package loop

// A rehearsal runs a pattern on the real machine, with its holes as variables. It is spoiled as soon as
// a step, or the failure of a rule, could have gone otherwise for some filling of a hole. So a rehearsal
// that reaches an instance of its pattern unspoiled shows that every instance does the same. With
// `f(s(X)) = a` and `f(X) = f(s(X))`, the pattern f(□1) is spoiled at once by the first rule.

import (
	"slices"

	"lazuli/engine/internal/builtin"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/match"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
)

// A rehearsal gives up after this much work, or on a term of this size.
const (
	rehearsalWork  = 20_000
	rehearsalNodes = 1000
)

// rehearsal is the run of a pattern. The strategy may evaluate what fills a hole: if that does not end,
// neither does the run, and if it does, the hole holds another term. But no step may depend on it.
type rehearsal struct {
	*detector
	*pattern
	machine  *machine.Machine
	layers   bool   // the states are layers of `norm`
	spoiled  bool   // something has depended on a hole
	instance string // of the pattern, once one is reached
}

// rehearse runs a pattern for so many rewrites, and returns the instance of it that is reached, or "".
func (d *detector) rehearse(p *pattern, kind machine.Kind, rewrites int) string {
	config := d.config
	config.Watched = true
	config.MaxRewrites = rewrites
	r := &rehearsal{detector: d, pattern: p, machine: machine.New(p.module, p.root, config), layers: kind == machine.Layer}
	root := r.machine.Root
	for position, t := range p.root.Subterms() {
		if own := root.Term().At(position); own != nil {
			own.Mark = t.Mark
		}
	}
	// Building the term may have regrouped it or shared its parts.
	start := d.snapshot(root.Term())
	if start == nil || !p.covers(p.root, start) || !term.Equal(start, p.root) {
		return ""
	}
	if r.layers {
		r.machine.Push(machine.Normalise(root))
	} else {
		r.machine.Push(config.Strategy.Evaluate(root))
	}
	r.machine.Observe = r.observe
	r.observe(machine.Event{Kind: machine.Start, At: root})
	for r.instance == "" && !r.spoiled && r.machine.Stop == "" && r.machine.Work < rehearsalWork {
		r.machine.Advance(1)
	}
	return r.instance
}

func (r *rehearsal) observe(e machine.Event) {
	if r.instance != "" || r.spoiled {
		return
	}
	size := e.At.Top().Term().Size(rehearsalNodes)
	r.machine.Work += size / 8 // for the looks at the whole term
	r.spoiled = size == rehearsalNodes || len(r.holes) > 0 && r.depends(e)
	if r.spoiled {
		return
	}
	s, begins := r.stateAt(e, r.machine)
	if begins && (!r.layers || s.kind == machine.Layer) && r.covers(r.root, s.term) {
		r.instance = show(s.term)
	}
}

// depends reports whether the event, or what the strategy may do before the next, depends on a hole.
func (r *rehearsal) depends(e machine.Event) bool {
	switch e.Kind {
	case machine.Holds, machine.Fails:
		if r.conditionDepends(e) {
			return true
		}
	case machine.Rewrite:
		redex := e.Rewritten.Redex
		computes := redex.Sym.Prelude && !isConditional(redex.Sym) && !r.differWhateverFills(redex)
		if computes && (r.hasOpenHole(redex) || r.tellsStuckApart(redex)) {
			return true
		}
	case machine.Clash, machine.Note:
		return false
	}
	if !r.traits.Local {
		return contains(e.At.Top().Term(), r.looksIntoHole)
	}
	if e.Target != nil && r.looksIntoHole(e.Target.Term()) {
		return true
	}
	// After these events the strategy may try rules at any place above, with no event between.
	goesUp := e.Kind == machine.Return || e.Kind == machine.Regroup || e.Kind == machine.Unwind
	for at := e.At; at != nil && (at == e.At || goesUp); at = at.Parent {
		if r.looksIntoHole(at.Term()) {
			return true
		}
	}
	return false
}

// conditionDepends reports whether a condition that has just been decided could have gone otherwise. The
// steps of its evaluation have been watched like any others, so only its outcome is in question.
func (r *rehearsal) conditionDepends(e machine.Event) bool {
	if !r.hasHole(e.At.Term()) {
		return false
	}
	return !r.traits.Local || r.shares() || !testsForConstants(e.Rule) || r.mayBecomeAnything(e.Target.Term())
}

// mayBecomeAnything reports whether a term is an open hole, or a built-in operation that waits for one.
func (r *rehearsal) mayBecomeAnything(t *term.Term) bool {
	if t.IsVariable() {
		return r.hasOpenHole(t)
	}
	if !r.traits.Local || t.Sym.HasAxioms() && !t.Sym.Prelude {
		return r.hasOpenHole(t)
	}
	return t.Sym.Prelude && !t.Sym.IsEquality() && slices.ContainsFunc(t.Args(), r.showsOpenHole)
}

func (r *rehearsal) showsOpenHole(t *term.Term) bool {
	return r.showsHole(t, func(hole *term.Term) bool { return !r.isStuckHole(hole) })
}

// differWhateverFills reports whether t compares two terms that have different roots for every filling.
func (r *rehearsal) differWhateverFills(t *term.Term) bool {
	isFixed := func(side *term.Term) bool {
		return !r.hasHole(side) || !side.IsVariable() && !side.Sym.Prelude && !side.Sym.HasAxioms()
	}
	return r.traits.Local && t.Sym.IsEquality() && isFixed(t.Arg(0)) && isFixed(t.Arg(1)) && !term.SameHead(t.Arg(0), t.Arg(1))
}

// looksIntoHole reports whether trying to rewrite t could turn out otherwise for some filling.
func (r *rehearsal) looksIntoHole(t *term.Term) bool {
	m := r.machine.Module
	rules := m.Equations(t.Sym)
	switch {
	case len(rules) == 0 && t.Sym.Builtin == "" || !r.hasHole(t):
		return false
	case isConditional(t.Sym):
		return r.mayBecomeAnything(t.Arg(0))
	case t.Sym.Prelude && r.tellsStuckApart(t):
		return true
	case t.Sym.Prelude:
		// It counts as a hole itself, provided that its calls are evaluated whatever becomes of it.
		return hasCall(m, t) && !r.argumentsFirst(t.Sym)
	default:
		return slices.ContainsFunc(rules, func(rule *module.Rule) bool { return r.matchDepends(rule, t) })
	}
}

func isConditional(sym *term.Symbol) bool { return sym.Builtin == builtin.Conditional }

// argumentsFirst reports whether the strategy evaluates all arguments of sym before it tries a rule.
func (r *rehearsal) argumentsFirst(sym *term.Symbol) bool {
	strat := sym.Decls[0].Strat
	beginsEagerly := len(strat) >= sym.Arity && slices.Equal(strat[:sym.Arity], term.Eager(sym.Arity)[:sym.Arity])
	return r.traits.Local && (beginsEagerly || r.traits.Follows == strategy.NoAnnotation)
}

// matchDepends reports whether a filling could decide if a rule matches t, or what it demands there.
func (r *rehearsal) matchDepends(rule *module.Rule, t *term.Term) bool {
	m := r.machine.Module
	touches := rule.Repeated() != nil // the match reads a part that has a hole
	clashes := false                  // it fails at some part for every filling
	match.Overlay(rule.LHS, t, func(position term.Position, pattern, subject *term.Term) (descend, goOn bool) {
		disagrees := match.Disagrees(m, pattern, subject)
		// A filling could change the symbol that the subject has here, or that the pattern asks for.
		shifting := subject.IsVariable() || subject.Sym.Prelude || subject.Sym.HasAxioms() || pattern.Sym.Reshapes()
		switch {
		case pattern.IsVariable():
			touches = touches || disagrees && r.hasHole(subject)
		case isNumeralPattern(pattern) && r.staysStuck(subject):
			clashes = true
			return false, true
		case len(position) > 0 && r.traits.Follows == strategy.Entries && matchesBySortAlone(pattern, subject):
			return false, true
		case shifting && r.hasHole(subject):
			touches = true
			return false, true
		case disagrees && !subject.IsVariable() && !m.Defined(subject.Sym):
			clashes = true
		}
		return !disagrees, true
	})
	ruledOut := clashes && r.options.ShownTraits().RespectsClashes
	return touches && !ruledOut
}

// matchesBySortAlone reports whether a list of variables meets a single element whose sort is fixed.
func matchesBySortAlone(pattern, subject *term.Term) bool {
	sym := subject.Sym
	isElement := !subject.IsVariable() && !sym.Prelude && !sym.HasAxioms() && len(sym.Decls) == 1
	return isElement && pattern.Sym.HasAxioms() && !slices.ContainsFunc(pattern.Args(), func(arg *term.Term) bool { return !arg.IsVariable() })
}
