package transform

// The patterns of new rules. They are built from fresh variables, which have no name until the rule is
// finished. Then `named` calls them V, V2 and so on, and each rule uses those names again.

import (
	"slices"

	"lazuli/engine/internal/analysis"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
	"lazuli/engine/internal/unify"
)

// anyArgument returns a fresh variable for whatever may stand at an argument, counted from 1.
func anyArgument(sym *term.Symbol, argument int) *term.Term {
	sort := sym.Decls[0].Domain[argument-1]
	for _, d := range sym.Decls {
		other := d.Domain[argument-1]
		if sort.Leq(other) {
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
	if d.canLackSort() && !d.sortedOnly {
		return unify.Fresh(d.Sig, "", kind)
	}
	return unify.Fresh(d.Sig, "", d.greatestSort(kind))
}

// greatestSort returns the sort that is above all others of a kind, or the kind if none is.
func (d *draft) greatestSort(kind *term.Sort) *term.Sort {
	for _, sort := range d.Sig.Sorts {
		escapes := func(other *term.Sort) bool { return other.Kind == kind && !other.Leq(sort) }
		if sort.Kind == kind && !slices.ContainsFunc(d.Sig.Sorts, escapes) {
			return sort
		}
	}
	return kind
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
				d.spare[x.Sort] = append(d.spare[x.Sort], d.Sig.Variable(d.newName("V"), x.Sort))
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
