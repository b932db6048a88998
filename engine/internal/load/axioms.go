package load

// An identity element, as in `[assoc id: nil]`, is a term. So it is read once the signature is made, and
// before the statements, whose terms are put in their canonical form modulo that identity.

import (
	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

// identityRule stands in the names of the equations that `idr:` gives.
const identityRule = "idr"

// identities checks the axioms of the module's own operators and reads their identity elements. It
// returns the equations that `idr:` gives.
func (b *builder) identities() (rules []*module.Rule) {
	for _, d := range b.ownOps {
		sym := b.signature.symbol(&d.opRef)
		if sym == nil {
			continue
		}
		if !axiomsFitSorts(sym, d) {
			b.dropAxioms(sym, d)
			continue
		}
		identity := b.readIdentity(d)
		switch {
		case identity == nil:
		case d.IdentityRules:
			rules = append(rules, b.identityEquations(sym, d, identity)...)
		default:
			d.identity = b.signature.encode(identity)
			setIdentity(sym, d, identity)
		}
	}
	return rules
}

// readIdentity returns nil if the declaration has none, or after an error.
func (b *builder) readIdentity(d *opDecl) *term.Term {
	if d.Identity == nil {
		return nil
	}
	decl, _ := b.signature.rank(&d.opRef)
	kind := decl.Domain[0].Kind
	if !d.LeftID {
		kind = decl.Domain[1].Kind
	}
	span := syntax.SpanOf(d.Identity)
	identity, problem := b.reader(d.Identity, nil).Term(kind)
	switch {
	case problem != nil && b.excuses(d.Identity):
		b.omit(span)
	case problem != nil:
		b.report(problem.Recovered(diag.PartLeftOut))
	case len(variablesOf(identity)) > 0:
		b.report(diag.Errorf(span, "an identity element has no variables").Recovered(diag.PartLeftOut))
	default:
		return identity
	}
	return nil
}

func (b *builder) identityEquations(sym *term.Symbol, d *opDecl, identity *term.Term) (rules []*module.Rule) {
	decl, _ := b.signature.rank(&d.opRef)
	x := term.New(b.signature.Variable("X", decl.Range))
	for _, args := range [][]*term.Term{{identity, x}, {x, identity}} {
		rules = append(rules, &module.Rule{LHS: term.Canonical(sym, args...), RHS: x, Prelude: identityRule, Span: d.source.Span})
	}
	return rules
}

// axiomsFitSorts reports whether the two sides of each axiom have related sorts.
func axiomsFitSorts(sym *term.Symbol, d *opDecl) bool {
	if sym.Arity != 2 {
		return true
	}
	left := sym.Decls[0].Domain[0].Kind
	right := sym.Decls[0].Domain[1].Kind
	nests := d.Assoc || d.Idem
	keepsLeft := nests || d.Identity != nil && d.RightID
	keepsRight := nests || d.Identity != nil && d.LeftID
	return (!d.Comm || left == right) && (!keepsLeft || left == sym.Kind()) && (!keepsRight || right == sym.Kind())
}

func (b *builder) dropAxioms(sym *term.Symbol, d *opDecl) {
	problem := diag.Errorf(d.source.Name, "the axioms of `%s` exchange terms whose sorts are not related: relate them with a subsort", d.name)
	hasFaultySort := b.lost[d.result] || b.lost[d.domain[0]] || b.lost[d.domain[1]]
	if hasFaultySort || b.excuses([]syntax.Token{{Text: d.name}}) {
		b.omit(problem.Span)
	} else {
		b.report(problem.Recovered(diag.PartLeftOut))
	}
	d.Assoc = false
	d.Comm = false
	d.Idem = false
	sym.Assoc = false
	sym.Comm = false
	sym.Idem = false
}
