package machine

import (
	"slices"

	"lazuli/engine/internal/builtin"
	"lazuli/engine/internal/match"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// Attempt tries rules at a place, in order, and applies the first that matches and whose conditions
// hold. The task that owns it calls Run at each of its steps until that reports the end.
type Attempt struct {
	At    *Place
	Rules []*module.Rule
	// Builtin tries the operator's built-in operation before the rules.
	Builtin bool
	// Memo consults the table of a `memo` operator first. The owner must be the task that evaluates At.
	Memo bool
	// Applied is the outcome.
	Applied bool

	proof *proof // of the conditions of Rules[0]
}

// Try returns an attempt at the entry of an annotation: a 0, or the name of a rule.
func (m *Machine) Try(at *Place, item term.Item) *Attempt {
	return &Attempt{At: at, Rules: m.Module.NamedRules(at.Term().Sym, item), Builtin: item.Rule == "", Memo: true}
}

// Run goes on with the attempt. It returns false while a condition is under evaluation, and if the
// machine has stopped.
func (a *Attempt) Run(m *Machine) (ended bool) {
	a.shortcuts(m)
	for ; !a.Applied && m.Stop == "" && len(a.Rules) > 0; a.Rules = a.Rules[1:] {
		rule := a.Rules[0]
		if a.proof == nil {
			a.proof = m.matchRule(a.At, rule)
			if a.proof == nil {
				continue
			}
		}
		switch a.proof.run(m) {
		case undecided:
			return false
		case proved:
			m.applyRule(a.proof)
			a.Applied = true
		}
		a.proof = nil
	}
	return m.Stop == ""
}

func (a *Attempt) shortcuts(m *Machine) {
	t := a.At.Term()
	if a.Memo && t.Sym.Memo {
		a.Applied = m.recall(a.At)
	}
	if a.Builtin && t.Sym.Builtin != "" && !a.Applied {
		result, err := builtin.Apply(t)
		if err != nil {
			m.Fail(err)
		} else if a.Applied = result != nil; a.Applied && m.mayRewrite(a.At) {
			m.rewrite(a.At, result, nil, Rewritten{Name: BuiltinStep})
		}
	}
	a.Memo = false
	a.Builtin = false
}

// matchRule returns a proof that stands at the rule's first match, or nil if there is none.
func (m *Machine) matchRule(at *Place, rule *module.Rule) *proof {
	p := m.spareProof
	if p == nil {
		p = &proof{searches: make([]match.Search, 1)}
	}
	bindings := slices.Grow(p.bindings[:0], len(rule.Variables))[:len(rule.Variables)]
	clear(bindings)
	*p = proof{at: at, rule: rule, bindings: bindings, searches: p.searches[:1]}
	m.spareProof = nil
	if p.search(m, 0, rule.LHS, at.Term(), rule.Sort == nil) {
		return p
	}
	m.spareProof = p
	// The many rules of built-in modules would drown the user's own.
	if rule.Prelude == "" && rule.Sort == nil {
		m.Emit(Event{Kind: Clash, At: at, Rule: rule})
	}
	return nil
}

func (m *Machine) applyRule(p *proof) {
	rule := p.rule
	t := p.at.Term()
	if rule.Sort != nil {
		m.touch(t)
		t.Sort = m.Module.Sig.Meet(t.Sort, rule.Sort)
		m.Emit(Event{Kind: Sorted, At: p.at, Rule: rule})
		return
	}
	if !m.mayRewrite(p.at) {
		return
	}
	details := Rewritten{Name: rule.Name}
	if m.Watched {
		details.Bindings = slices.Clone(p.bindings)
	}
	in := instance{bindings: p.bindings, spare: true, used: make([]bool, len(p.bindings))}
	contractum := m.build(rule.RHS, &in)
	if s := &p.searches[0]; len(s.Before)+len(s.After) > 0 {
		contractum = m.apply(t, slices.Concat(s.Before, []*term.Term{contractum}, s.After))
	}
	details.Copies = in.copies
	if m.Stop == "" {
		m.rewrite(p.at, contractum, rule, details)
	}
	m.spareProof = p
}

func (m *Machine) rewrite(at *Place, contractum *term.Term, rule *module.Rule, details Rewritten) {
	details.Redex = at.Term()
	if rule != nil && rule.Transition {
		m.replaceOnly(at, contractum)
		at = at.Top().Below(at.Position()) // the path to it is a new one
	} else {
		m.Replace(at, contractum)
	}
	m.Rewrites++
	if m.Observe != nil {
		kept := details
		m.Emit(Event{Kind: Rewrite, At: at, Rule: rule, Rewritten: &kept})
	}
}
