package transform

import (
	"slices"

	"lazuli/engine/internal/analysis"
	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
	"lazuli/engine/internal/unify"
)

// zantema is Zantema's transformation as Alpuente's Example 24 uses it, after that with primes. The
// operator at a lazy argument gives way to an inert copy, and `activate` turns the copy back wherever
// a right side uses a variable that was lazy on the left. The result needs no annotations, and if it
// terminates, so does context-sensitive rewriting with the original. With `cons` annotated (1):
//
//	from(X) = cons(X, from(s(X)))    becomes    from(X) = cons(X, from'(s(X)))
//	tail(cons(X, Z)) = Z             becomes    tail(cons(X, Z)) = activate(Z)
func zantema(m *module.Module) (*module.Module, error) {
	if beyond := m.BeyondPlain(); beyond != nil {
		return nil, diag.Errorf(beyond.Span, "`zantema` takes plain rules only, and %s", beyond.Message)
	}
	m, err := withPrimes(withoutRuleNames(m))
	if err != nil {
		return nil, err
	}
	z := &zantemaDraft{draft: newDraft(m), inert: map[*term.Symbol]*term.Symbol{}}
	z.activateName = z.newName("activate")
	rules := z.replacing(func(r *module.Rule) []*module.Rule {
		lazy := lazyVariables(r.LHS)
		changed := r.Map(z.withInertCopies)
		changed.RHS = unify.MapVariables(changed.RHS, func(x *term.Term) *term.Term {
			if lazy[x.Sym] {
				return z.activate(x)
			}
			return x
		})
		return []*module.Rule{changed}
	})
	rules = append(rules, z.conversions()...)
	for _, sym := range analysis.Operators(z.Module) {
		annotate(sym, term.Eager(sym.Arity))
	}
	return z.finish(rules), nil
}

type zantemaDraft struct {
	*draft
	inert        map[*term.Symbol]*term.Symbol
	copied       []*term.Symbol // the keys of inert, in order
	activateName string
	activators   []*term.Symbol // one for each kind that needs it
}

// lazyVariables picks out the variables that a left side has beneath an edge that is not positive.
func lazyVariables(lhs *term.Term) map[*term.Symbol]bool {
	variables := map[*term.Symbol]bool{}
	// These two describe the path down to the present position, by depth.
	parents := []*term.Term{lhs}
	lazy := []bool{false}
	for p, t := range lhs.Subterms() {
		if depth := len(p); depth > 0 {
			beneath := lazy[depth-1] || analysis.Edge(parents[depth-1].Sym, p[depth-1]) != term.Positive
			parents = append(parents[:depth], t)
			lazy = append(lazy[:depth], beneath)
			variables[t.Sym] = variables[t.Sym] || beneath
		}
	}
	return variables
}

func (z *zantemaDraft) withInertCopies(t *term.Term) *term.Term {
	return term.Fold(t, func(t *term.Term, args []*term.Term) *term.Term {
		args = slices.Clone(args)
		for i, arg := range args {
			if !arg.IsVariable() && analysis.Edge(t.Sym, i+1) != term.Positive && !arg.Sym.Prelude {
				args[i] = term.New(z.inertCopy(arg.Sym), arg.Args()...)
			}
		}
		return t.WithArgs(args)
	})
}

func (z *zantemaDraft) inertCopy(sym *term.Symbol) *term.Symbol {
	if z.inert[sym] == nil {
		z.inert[sym] = z.declarePrimed(sym, nil)
		z.copied = append(z.copied, sym)
	}
	return z.inert[sym]
}

// activate returns `activate(t)`, and declares that operator for the kind of t if it is the first to need it.
func (z *zantemaDraft) activate(t *term.Term) *term.Term {
	kind := t.Sort.Kind
	if i := slices.IndexFunc(z.activators, func(sym *term.Symbol) bool { return sym.Kind() == kind }); i >= 0 {
		return term.New(z.activators[i], t)
	}
	var decls []term.Decl
	for _, sort := range z.Sig.Sorts {
		if sort.Kind == kind {
			decls = append(decls, term.Decl{Domain: []*term.Sort{sort}, Range: sort})
		}
	}
	z.activators = append(z.activators, z.declare(z.activateName, decls, nil))
	return z.activate(t)
}

// conversions returns the rules between operators and their inert copies.
func (z *zantemaDraft) conversions() []*module.Rule {
	var rules []*module.Rule
	add := func(lhs, rhs *term.Term) { rules = append(rules, z.named(&module.Rule{LHS: lhs, RHS: rhs})) }
	for _, sym := range z.copied {
		call := anyCall(sym)
		inert := term.New(z.inert[sym], call.Args()...)
		add(z.activate(inert), call)
		add(call, inert)
	}
	for _, sym := range z.activators {
		call := anyCall(sym)
		add(call, call.Arg(0))
	}
	return rules
}
