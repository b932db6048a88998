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
	layers   bool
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
	r.machine.Work += size / 8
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
	case machine.Condition:
		if r.hasHole(e.At.Scope.Redex.Term()) {
			return true
		}
	case machine.Rewrite:
		if redex := e.Rewritten.Redex; redex.Sym.Prelude && !isConditional(redex.Sym) && r.hasHole(redex) {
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
	goesUp := e.Kind == machine.Return || e.Kind == machine.Regroup || e.Kind == machine.Unwind
	for at := e.At; at != nil && (at == e.At || goesUp); at = at.Parent {
		if r.looksIntoHole(at.Term()) {
			return true
		}
	}
	return false
}

// looksIntoHole reports whether trying to rewrite t could turn out otherwise for some filling.
func (r *rehearsal) looksIntoHole(t *term.Term) bool {
	m := r.machine.Module
	switch rules := m.Equations(t.Sym); {
	case len(rules) == 0 && t.Sym.Builtin == "" || !r.hasHole(t):
		return false
	case isConditional(t.Sym):
		return r.hasHole(t.Arg(0))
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
	touches := rule.Repeated() != nil
	clashes := false
	match.Overlay(rule.LHS, t, func(_ term.Position, pattern, subject *term.Term) (descend, goOn bool) {
		disagrees := match.Disagrees(m, pattern, subject)
		shifting := subject.IsVariable() || subject.Sym.Prelude || subject.Sym.HasAxioms() || pattern.Sym.Reshapes()
		switch {
		case pattern.IsVariable():
			touches = touches || disagrees && r.hasHole(subject)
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
