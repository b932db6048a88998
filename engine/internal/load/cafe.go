package load

// This file has what only CafeOBJ does with declarations, and the warnings for what surprises in it.

import (
	"slices"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

// cafeDeclarations adds what `attr` says, and the operators that a module has without declaring them.
func (b *builder) cafeDeclarations() {
	for _, amendment := range b.text.Amendments {
		b.amend(amendment)
	}
	for _, t := range b.text.Hidden {
		b.declareEquivalence(b.sortNamed(t.Text))
	}
	b.declareStatementPredicates()
}

// amend declares each operator with the name again, on the same sorts, with the new attributes.
func (b *builder) amend(amendment *syntax.Amendment) {
	isOther := func(d *opDecl) bool { return d.name != amendment.Name }
	named := slices.DeleteFunc(slices.Clone(b.ops), isOther)
	if len(named) == 0 && !b.partial {
		b.report(diag.Errorf(amendment.Span, "there is no operator `%s` to give attributes to", amendment.Name))
	}
	for _, old := range named {
		attributes, problems := amendment.Attributes(len(old.domain))
		for _, problem := range problems {
			b.report(problem)
		}
		source := term.DeclSource{Span: amendment.Span, Name: amendment.Span}
		b.addOwnOp(&opDecl{origin: b.origin, opRef: old.opRef, Attributes: attributes, source: source, dialect: term.CafeOBJ})
	}
}

// warnOfNumberPattern warns of `s N`, `- N` or `I / N` in a left side, where the built-in operator only computes.
func (b *builder) warnOfNumberPattern(r *module.Rule) {
	language := "CafeOBJ"
	if b.obj3 {
		language = "OBJ3"
	}
	for p, t := range r.LHS.Subterms() {
		if len(p) == 0 || !t.Sym.OnlyComputes() {
			continue
		}
		advice := "use a variable, and a condition"
		if t.Sym.Builtin == term.Increment {
			advice = "use a variable of the sort `NzNat`, and `p_`"
		}
		b.report(diag.Warningf(r.Span, "in %s the built-in `%s` matches no numeral: %s", language, t.Sym.Name, advice))
		return
	}
}

// warnOfNoLeastOverload warns of two overloads that take the same arguments, where neither is the more
// specific and no third is more specific than both. CafeOBJ gives such a term no sort, and so tries no
// equation on it. Lazuli takes the first overload.
func (b *builder) warnOfNoLeastOverload(d *opDecl) {
	const mostOverloads = 50 // since every pair is compared
	sym := b.signature.symbol(&d.opRef)
	own, _ := b.signature.rank(&d.opRef)
	if sym == nil || sym.Prelude || sym.Arity == 0 || sym.Comm || len(sym.Decls) > mostOverloads {
		return
	}
	for _, other := range sym.Decls {
		if sameRank(other, own) {
			return
		}
		shared := sharedArguments(b.signature.Signature, own.Domain, other.Domain)
		if shared != nil && !hasLeastDecl(sym, shared) {
			b.report(diag.Warningf(d.source.Name, "`%s` on arguments of the sorts `%s` fits two overloads, and neither is the more specific: "+
				"CafeOBJ leaves such a term as it is, while Lazuli evaluates it. Declare `%[1]s` on those sorts too", d.name, sortNames(shared)))
			return
		}
	}
}

// sharedArguments returns the greatest sorts that two domains both accept, or nil if there are none.
func sharedArguments(sig *term.Signature, one, other []*term.Sort) (shared []*term.Sort) {
	for i := range one {
		meet := sig.Meet(one[i], other[i])
		if !meet.Leq(other[i]) {
			return nil
		}
		shared = append(shared, meet)
	}
	return shared
}

// hasLeastDecl reports whether one of the overloads that take these arguments is more specific than all the
// others: by its result, or where the results are the same, by its arguments.
func hasLeastDecl(sym *term.Symbol, arguments []*term.Sort) bool {
	least := sym.Decls[sym.LeastDecl(arguments)]
	isRival := func(d term.Decl) bool {
		if !d.Accepts(arguments) {
			return false
		}
		if d.Range == least.Range {
			return !d.Accepts(least.Domain)
		}
		return !least.Range.Leq(d.Range)
	}
	return !slices.ContainsFunc(sym.Decls, isRival)
}

func sortNames(sorts []*term.Sort) (names string) {
	for _, sort := range sorts {
		names += " " + sort.Name
	}
	return names[1:]
}

// warnOfMergedConstants warns of a constant that two imports declare with unrelated sorts of one kind,
// as two instances of a list module do. Lazuli has one constant for both, and it has one of the sorts.
func (b *builder) warnOfMergedConstants() {
	for _, sym := range b.signature.Symbols {
		if sym.Arity > 0 || len(sym.Decls) < 2 || hasLeastDecl(sym, nil) {
			continue
		}
		b.warnOnce(sym.Name, diag.Warningf(b.nameSpan(), "`%s` is declared with the sorts `%s` and `%s`, which are connected by subsorts, so it is one "+
			"constant, of the sort `%s`: rename one of the two", sym.Name, sym.Decls[0].Range.Name, sym.Decls[1].Range.Name, sym.ResultSort().Name))
	}
}
