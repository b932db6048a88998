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

// declareEquivalence declares `=*=`, behavioural equivalence, on a hidden sort. It has no equations but
// the user's.
func (b *builder) declareEquivalence(sort string) {
	b.addOp(&opDecl{
		origin:     origin{owner: "TRUTH", library: true, basic: true},
		opRef:      opRef{name: "_=*=_", domain: []string{sort, sort}, result: "Bool"},
		Attributes: syntax.Attributes{Prec: 51},
		dialect:    term.CafeOBJ,
	})
}

// warnOfSuccessorPattern warns of `s N` in a left side, where the built-in `s_` computes.
func (b *builder) warnOfSuccessorPattern(r *module.Rule) {
	for p, t := range r.LHS.Subterms() {
		if len(p) > 0 && t.Sym.Builtin == "increment" {
			language := "CafeOBJ"
			if b.obj3 {
				language = "OBJ3"
			}
			b.report(diag.Warningf(r.Span, "in %s the built-in `s_` matches no numeral: use a variable of the sort `NzNat`, and `p_`", language))
			return
		}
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

func hasLeastDecl(sym *term.Symbol, arguments []*term.Sort) bool {
	least := sym.Decls[sym.LeastDecl(arguments)]
	return !slices.ContainsFunc(sym.Decls, func(d term.Decl) bool {
		return slices.EqualFunc(arguments, d.Domain, (*term.Sort).Leq) && !least.Range.Leq(d.Range)
	})
}

func sortNames(sorts []*term.Sort) (names string) {
	for _, sort := range sorts {
		names += " " + sort.Name
	}
	return names[1:]
}
