// Package module holds a flattened module: a signature and its rules, with every import resolved.
package module

import (
	"slices"
	"strconv"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/term"
)

// Module is a rewrite system that is ready to run. It does not change after New.
type Module struct {
	Name      string
	Span      diag.Span
	Sig       *term.Signature
	Rules     []*Rule        // in the order of their numbers: as written, imported ones first
	Variables []*term.Symbol // declared with `var`: a command's term may use them

	inOrder  []*Rule
	bySymbol []symbolRules
}

// symbolRules holds the rules that may match a term with one symbol at its head, in the order they are tried.
type symbolRules struct {
	equations, transitions, memberships []*Rule
	ordinary                            int  // how many of the equations, from the first, are not `owise`
	defined                             bool // the symbol heads the left side of an equation
}

// New makes a module from copies of the rules. It names them, and numbers their variables.
func New(name string, sig *term.Signature, rules []*Rule) *Module {
	m := &Module{Name: name, Sig: sig, bySymbol: make([]symbolRules, len(sig.Symbols))}
	counts := map[string]int{}
	for _, r := range rules {
		r = r.WithSlots()
		r.Name = ruleName(r, counts)
		r.Excluded = nil
		if completesIdentities(sig.Dialect) && r.Prelude == "" {
			r.Excluded = excludedSets(r, sig.Dialect)
		}
		m.Rules = append(m.Rules, r)
	}
	m.inOrder = slices.Clone(m.Rules)
	slices.SortStableFunc(m.inOrder, compareTurns)
	for _, r := range m.inOrder {
		m.index(r)
	}
	return m
}

// InOrder lists all the rules in the order they are tried. The slice is not to be changed.
func (m *Module) InOrder() []*Rule { return m.inOrder }

// ruleName returns a rule's label, or else its number, and counts the rule either way. Memberships and the
// rules of each built-in module are counted apart: 3, mb1, LIST-2.
func ruleName(r *Rule, counts map[string]int) string {
	prefix := ""
	if r.Prelude != "" {
		prefix = r.Prelude + "-"
	}
	if r.Sort != nil {
		prefix += "mb"
	}
	counts[prefix]++
	if r.Label != "" {
		return r.Label
	}
	return prefix + strconv.Itoa(counts[prefix])
}

// index files a rule under each symbol that can head a term which it matches.
func (m *Module) index(r *Rule) {
	for _, sym := range m.heads(r.LHS) {
		own := &m.bySymbol[sym.Index]
		switch {
		case r.Sort != nil:
			own.memberships = append(own.memberships, r)
		case r.Transition:
			own.transitions = append(own.transitions, r)
		default:
			own.equations = append(own.equations, r)
			if !r.Owise {
				own.ordinary++
			}
			own.defined = own.defined || sym == r.LHS.Sym
		}
	}
}

// heads lists the symbols that can head an instance of a pattern. That may be others than its own: `s N`
// matches a numeral, and `E L` under `id: nil` matches whatever E does.
func (m *Module) heads(pattern *term.Term) []*term.Symbol {
	if !pattern.IsVariable() && !pattern.Sym.Reshapes() {
		return []*term.Symbol{pattern.Sym}
	}
	var heads []*term.Symbol
	for pending := []*term.Term{pattern}; len(pending) > 0; pending = pending[1:] {
		t := pending[0]
		for _, sym := range m.Sig.Symbols {
			asNumber := sym == m.Sig.Numbers && t.Sym.Reshapes() && !t.Sym.HasAxioms()
			fits := sym == t.Sym || asNumber || t.IsVariable() && sym.Kind() == t.Sym.Kind()
			if fits && !slices.Contains(heads, sym) {
				heads = append(heads, sym)
			}
		}
		pending = append(pending, collapsesTo(t)...)
	}
	return heads
}

// collapsesTo lists the arguments that can be all that is left of a pattern, by identity or idempotence.
func collapsesTo(pattern *term.Term) []*term.Term {
	sym := pattern.Sym
	if sym.Idem {
		return pattern.Args()
	}
	if sym.LeftID == nil && sym.RightID == nil {
		return nil
	}
	staying := slices.DeleteFunc(pattern.Args(), func(arg *term.Term) bool {
		takes := func(identity *term.Term) bool { return identity != nil && identity.Sort.Leq(arg.Sort) }
		return arg.IsVariable() && (takes(sym.LeftID) || takes(sym.RightID))
	})
	switch len(staying) {
	case 0:
		return pattern.Args()
	case 1:
		return staying
	}
	return nil
}

func (m *Module) of(sym *term.Symbol) *symbolRules {
	if sym.Index < 0 {
		return &symbolRules{}
	}
	return &m.bySymbol[sym.Index]
}

// Equations lists the equations that may match a term headed by sym, in the order they are tried.
func (m *Module) Equations(sym *term.Symbol) []*Rule { return m.of(sym).equations }

// Transitions lists the `rl` rules that may match a term headed by sym.
func (m *Module) Transitions(sym *term.Symbol) []*Rule { return m.of(sym).transitions }

// Memberships lists the memberships that may match a term headed by sym.
func (m *Module) Memberships(sym *term.Symbol) []*Rule { return m.of(sym).memberships }

// Defined reports whether sym heads an equation or is built in. Every other symbol is a constructor.
func (m *Module) Defined(sym *term.Symbol) bool {
	return m.of(sym).defined || sym.Builtin != "" && sym.Class == term.Operator
}

// Own lists the user's equations in the order they are tried: all but those of built-in modules.
func (m *Module) Own() []*Rule {
	var own []*Rule
	for _, r := range m.inOrder {
		if r.Prelude == "" && r.IsEquation() {
			own = append(own, r)
		}
	}
	return own
}

// IsBasic reports whether a rule comes with a built-in module of values, such as NAT. A printed module
// gets such a rule by an import, while it has those of a built-in container, such as LIST, written out.
func (m *Module) IsBasic(r *Rule) bool { return slices.Contains(m.Sig.Basics, r.Prelude) }

// HasMemberships reports whether a term may have a lower sort than the declarations give it.
func (m *Module) HasMemberships() bool {
	return slices.ContainsFunc(m.Rules, func(r *Rule) bool { return r.Sort != nil })
}
