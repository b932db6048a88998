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
	"lazuli/engine/internal/unify"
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
		own.Rank = 0
		unranked = append(unranked, &own)
	}
	return d.finish(unranked)
}

// replacing returns the rules, with each of the user's equations replaced by what it becomes.
func (d *draft) replacing(becomes func(*module.Rule) []*module.Rule) []*module.Rule {
	var rules []*module.Rule
	for _, r := range d.Rules {
		if r.Prelude != "" || r.Transition || r.Sort != nil {
			rules = append(rules, r)
		} else {
			rules = append(rules, becomes(r)...)
		}
	}
	return rules
}

// unused returns the name, with a number after it if it is taken, and takes it.
func (d *draft) unused(name string) string {
	free := name
	for n := 2; d.taken[free]; n++ {
		free = name + strconv.Itoa(n)
	}
	d.taken[free] = true
	return free
}

// declare adds a prefix operator.
func (d *draft) declare(name string, decls []term.Decl, strat term.Strat) *term.Symbol {
	sym := &term.Symbol{Name: name, Arity: len(decls[0].Domain), Decls: slices.Clone(decls), Prec: -1}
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

// stem returns a word for an operator, from which to name a prefix operator.
func stem(sym *term.Symbol) string {
	var letters, signs strings.Builder
	for _, r := range sym.Name {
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

// anyArgument returns a fresh variable for whatever may stand at an argument, counted from 1.
func anyArgument(sym *term.Symbol, argument int) *term.Term {
	sort := sym.Decls[0].Domain[argument-1]
	for _, d := range sym.Decls {
		if other := d.Domain[argument-1]; sort.Leq(other) {
			sort = other
		} else if !other.Leq(sort) {
			sort = sort.Kind
		}
	}
	return unify.Fresh(sym.Sig, "", sort)
}

// anyCall returns sym applied to fresh variables.
func anyCall(sym *term.Symbol) *term.Term {
	args := make([]*term.Term, sym.Arity)
	for i := range args {
		args[i] = anyArgument(sym, i+1)
	}
	return term.New(sym, args...)
}

// anyTerm returns a fresh variable for every term of a kind. It has the kind's greatest sort where that
// is enough, and otherwise the kind itself.
func (d *draft) anyTerm(kind *term.Sort) *term.Term {
	greatest := slices.IndexFunc(d.Sig.Sorts, func(sort *term.Sort) bool {
		return sort.Kind == kind && !slices.ContainsFunc(d.Sig.Sorts, func(other *term.Sort) bool { return other.Kind == kind && !other.Leq(sort) })
	})
	if greatest < 0 || d.canLackSort() && !d.sortedOnly {
		return unify.Fresh(d.Sig, "", kind)
	}
	return unify.Fresh(d.Sig, "", d.Sig.Sorts[greatest])
}

// anyTermAt is anyTerm for an argument of sym, counted from 1.
func (d *draft) anyTermAt(sym *term.Symbol, argument int) *term.Term {
	declared := anyArgument(sym, argument)
	if d.sortedOnly && !declared.Sort.IsKind() {
		return declared
	}
	return d.anyTerm(declared.Sort.Kind)
}

// canLackSort reports whether any term can have no sort. That takes a subsort or a partial operator.
func (d *draft) canLackSort() bool {
	hasSubsorts := len(d.Sig.Sorts) > len(d.Sig.Kinds)
	return hasSubsorts || slices.ContainsFunc(analysis.Operators(d.Module), func(sym *term.Symbol) bool {
		return slices.ContainsFunc(sym.Decls, func(decl term.Decl) bool { return decl.Range.IsKind() })
	})
}

// callOnAnyTerms returns a pattern for every call of sym, with a sort or without.
func (d *draft) callOnAnyTerms(sym *term.Symbol) *term.Term {
	var args []*term.Term
	for i := range sym.Arity {
		args = append(args, d.anyTermAt(sym, i+1))
	}
	return term.New(sym, args...)
}

// linear returns a pattern with a fresh variable for each repetition of one.
func linear(pattern *term.Term) *term.Term {
	seen := map[*term.Symbol]bool{}
	return unify.MapVariables(pattern, func(x *term.Term) *term.Term {
		if seen[x.Sym] {
			return unify.Fresh(x.Sym.Sig, "", x.Sort)
		}
		seen[x.Sym] = true
		return x
	})
}

// named gives each fresh variable of a rule a name that nothing else has.
func (d *draft) named(r *module.Rule) *module.Rule {
	names := map[*term.Symbol]*term.Term{}
	used := map[*term.Sort]int{}
	name := func(x *term.Term) *term.Term {
		if x.Sym.Name != "" && d.Sig.Variable(x.Sym.Name, x.Sort) == x.Sym {
			return x
		}
		if names[x.Sym] == nil {
			if used[x.Sort] == len(d.spare[x.Sort]) {
				d.spare[x.Sort] = append(d.spare[x.Sort], d.Sig.Variable(d.unused("V"), x.Sort))
			}
			names[x.Sym] = term.New(d.spare[x.Sort][used[x.Sort]])
			used[x.Sort]++
		}
		return names[x.Sym]
	}
	return r.Map(func(t *term.Term) *term.Term { return unify.MapVariables(t, name) })
}

// relabel returns t with another operator at a position.
func relabel(t *term.Term, p term.Position, sym *term.Symbol) *term.Term {
	return t.Replace(p, term.New(sym, t.At(p).Args()...))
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
