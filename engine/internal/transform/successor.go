package transform

import (
	"math/big"
	"slices"

	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
	"lazuli/engine/internal/unify"
)

// withoutSuccessorPatterns puts a variable wherever a left side has the built-in `s_` above one, since
// in CafeOBJ such a pattern matches no numeral:
//
//	f(s s N) = g(N)    becomes    f(V) = g(sd(V, 2)) if V >= 2
func withoutSuccessorPatterns(m *module.Module) *module.Module {
	d := newDraft(m)
	return d.finish(d.replacing(func(r *module.Rule) []*module.Rule {
		return []*module.Rule{d.named(d.withoutSuccessors(r))}
	}))
}

// A successorPattern is `s_` so many times above a variable, and the variable that takes its place.
type successorPattern struct {
	pattern, variable, whole *term.Term
	height                   int64
}

func (d *draft) withoutSuccessors(r *module.Rule) *module.Rule {
	var found []successorPattern
	lhs := term.FoldPruned(r.LHS, func(t *term.Term) (*term.Term, bool) {
		p := successorPattern{pattern: t, variable: t}
		for p.variable.Sym.Builtin == term.Successor {
			p.variable = p.variable.Arg(0)
			p.height++
		}
		if p.height == 0 || !p.variable.IsVariable() || t == r.LHS {
			return nil, false
		}
		p.whole = unify.Fresh(d.Sig, "", t.Sym.Decls[0].Range)
		found = append(found, p)
		return p.whole, true
	}, func(t *term.Term, args []*term.Term) *term.Term { return t.WithArgs(slices.Clone(args)) })
	if len(found) == 0 {
		return r
	}

	// What each variable of the old left side now stands for.
	values := unify.Substitution{}
	for _, t := range lhs.Subterms() {
		if t.IsVariable() {
			values[t.Sym] = t
		}
	}
	var guards []module.Condition
	for _, p := range found {
		least := p.height
		if p.variable.Sort == p.whole.Sort { // which leaves out 0
			least++
		}
		if least > 1 {
			guards = append(guards, module.Condition{Left: d.arithmetic("_>=_", p.whole, least), Right: d.Sig.Bool(true)})
		}
		if value := d.arithmetic("sd", p.whole, p.height); values[p.variable.Sym] == nil {
			values[p.variable.Sym] = value
		} else {
			guards = append(guards, module.Condition{Left: value, Right: values[p.variable.Sym]})
		}
	}
	changed := r.Map(func(t *term.Term) *term.Term { return restate(t, found, values) })
	changed.LHS = lhs
	changed.Conditions = append(guards, changed.Conditions...)
	return changed
}

// restate writes a term with the variables of the new left side.
func restate(t *term.Term, found []successorPattern, values unify.Substitution) *term.Term {
	return term.FoldPruned(t, func(t *term.Term) (*term.Term, bool) {
		if i := slices.IndexFunc(found, func(p successorPattern) bool { return term.Equal(p.pattern, t) }); i >= 0 {
			return found[i].whole, true
		}
		return values[t.Sym], values[t.Sym] != nil
	}, func(t *term.Term, args []*term.Term) *term.Term { return t.WithArgs(slices.Clone(args)) })
}

// arithmetic applies a built-in operator on natural numbers to t and a numeral.
func (d *draft) arithmetic(operator string, t *term.Term, n int64) *term.Term {
	i := slices.IndexFunc(d.Sig.Symbols, func(sym *term.Symbol) bool {
		return sym.Prelude && sym.Name == operator && sym.Decls[0].Domain[0].Kind == t.Sort.Kind
	})
	return term.New(d.Sig.Symbols[i], t, d.Sig.Int(big.NewInt(n)))
}
