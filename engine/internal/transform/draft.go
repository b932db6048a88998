package transform

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"lazuli/engine/internal/analysis"
	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/mixfix"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// draft is a copy of a module whose signature may be changed and added to.
type draft struct {
	*module.Module
	taken map[string]bool               // names of operators, variables and rules
	spare map[*term.Sort][]*term.Symbol // the variables that named has made, which each rule uses again
	// sortedOnly says that new variables need to match only the terms that have a sort.
	sortedOnly bool
	symbols    int // how many the original has; the module knows nothing of later ones
}

func newDraft(m *module.Module) *draft {
	sig := m.Sig.Clone()
	d := &draft{taken: map[string]bool{}, spare: map[*term.Sort][]*term.Symbol{}}
	d.symbols = len(sig.Symbols)
	var rules []*module.Rule
	for _, r := range m.Rules {
		rules = append(rules, r.Map(sig.Adopt))
		d.taken[r.Label] = true
		d.reserve(r.Variables)
	}
	d.reserve(sig.Symbols)
	d.reserve(m.Variables)
	d.Module = module.New(m.Name, sig, rules)
	d.Span = m.Span
	d.Variables = m.Variables
	return d
}

func (d *draft) reserve(symbols []*term.Symbol) {
	for _, sym := range symbols {
		d.taken[sym.Name] = true
	}
}

// finish returns the module with these rules.
func (d *draft) finish(rules []*module.Rule) *module.Module {
	m := module.New(d.Name, d.Sig, rules)
	m.Span = d.Span
	m.Variables = d.Variables
	return m
}

// finishInOrder returns the module that tries these rules in the order given.
func (d *draft) finishInOrder(rules []*module.Rule) *module.Module {
	var unranked []*module.Rule
	for _, r := range rules {
		own := *r
		own.Turn = 0
		unranked = append(unranked, &own)
	}
	return d.finish(unranked)
}

// replacing returns the rules, with each of the user's equations replaced by what it becomes.
func (d *draft) replacing(becomes func(*module.Rule) []*module.Rule) []*module.Rule {
	var rules []*module.Rule
	for _, r := range d.Rules {
		if r.Prelude != "" || !r.IsEquation() {
			rules = append(rules, r)
		} else {
			rules = append(rules, becomes(r)...)
		}
	}
	return rules
}

// newName returns the name, with a number after it if it is taken, and takes it.
func (d *draft) newName(name string) string {
	free := name
	for n := 2; d.taken[free]; n++ {
		free = name + strconv.Itoa(n)
	}
	d.taken[free] = true
	return free
}

// declarePrimed adds a prefix operator with the sorts of sym, and with its name and a prime.
func (d *draft) declarePrimed(sym *term.Symbol, strat term.Strat) *term.Symbol {
	return d.declare(d.newName(stem(sym.Name)+"'"), sym.Decls, strat)
}

// declare adds a prefix operator.
func (d *draft) declare(name string, decls []term.Decl, strat term.Strat) *term.Symbol {
	const defaultPrec = -1 // which mixfix.Declare replaces
	sym := &term.Symbol{Name: name, Arity: len(decls[0].Domain), Decls: slices.Clone(decls), Prec: defaultPrec}
	for i := range sym.Decls {
		sym.Decls[i].Source = term.DeclSource{}
	}
	annotate(sym, strat)
	mixfix.Declare(sym, d.Sig.Dialect)
	return d.Sig.Add(sym)
}

func annotate(sym *term.Symbol, strat term.Strat) {
	for i := range sym.Decls {
		sym.Decls[i].Strat = strat
		sym.Decls[i].Source.Written = true
	}
}

// dropNegatives takes the negative indices out of every annotation.
func (d *draft) dropNegatives() {
	for _, sym := range analysis.Operators(d.Module) {
		for i := range sym.Decls {
			sym.Decls[i].Strat = withoutNegatives(sym.Decls[i].Strat)
		}
	}
}

func withoutNegatives(strat term.Strat) term.Strat {
	return slices.DeleteFunc(slices.Clone(strat), func(item term.Item) bool { return item.Index < 0 })
}

var signNames = map[rune]string{
	'+': "plus", '-': "minus", '*': "times", '/': "slash", '.': "dot", ':': "colon", ';': "semi", ',': "comma",
	'<': "less", '>': "greater", '=': "equal", '|': "bar", '&': "and", '@': "at", '!': "bang", '^': "caret",
}

// stem returns a word for a name, from which to name a prefix operator: `cons` for `cons`, `plus` for `_+_`,
// and `join` for `__`.
func stem(name string) string {
	var letters, signs strings.Builder
	for _, r := range name {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || letters.Len() > 0 && (r == '\'' || r == '-') {
			letters.WriteRune(r)
		}
		signs.WriteString(signNames[r])
	}
	for _, word := range []string{letters.String(), signs.String()} {
		if word != "" {
			return word
		}
	}
	return "join"
}

const (
	// A left side with an on-demand pattern may have this many nodes.
	mostPatternNodes = 200
	// One operator's or one rule's cases may number this many.
	mostCases = 512
)

func tooManyCases(r *module.Rule) error {
	return diag.Errorf(r.Span, "rule %s has too many on-demand patterns to be split into cases", r.Name)
}
