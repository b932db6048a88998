package load

// This file has CafeOBJ's behavioural specifications. A term of a hidden sort is known only by its
// attributes, which are the `bop`s with a visible result. A method is a `bop` with a hidden result.
//
// `a =*= b` says that a and b agree on every attribute. CafeOBJ tries to prove that the methods preserve
// this, and if it can, adds an equation such as
//
//	ceq A =*= B = true if count(A) == count(B) .
//
// Lazuli adds it where the equations show that plainly: each attribute of each method's result is given
// by equations that look at the old state only through its attributes.

import (
	"slices"
	"strings"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

const equivalence = "_=*=_"

// declareEquivalence declares `=*=` on a hidden sort.
func (b *builder) declareEquivalence(sort string) {
	b.addOp(&opDecl{
		origin:     origin{owner: "TRUTH", library: true, basic: true},
		opRef:      equivalenceOn(sort),
		Attributes: syntax.Attributes{Prec: 51},
		dialect:    term.CafeOBJ,
	})
}

func equivalenceOn(sort string) opRef {
	return opRef{name: equivalence, domain: []string{sort, sort}, result: "Bool"}
}

// equivalenceRules returns the equation for `=*=` on each of the module's hidden sorts that gets one.
func (b *builder) equivalenceRules(own []*ruleDecl) (rules []*module.Rule) {
	for _, t := range b.text.Hidden {
		ref := equivalenceOn(b.sortNamed(t.Text))
		sym := b.sig().symbol(&ref)
		if sym == nil || b.signature.True == nil {
			continue
		}
		sort := b.signature.written(t.Text)
		attributes, methods := b.behaviouralOperatorsOn(sort)
		if attributes != nil && b.methodsPreserve(attributes, methods, writtenRules(own)) {
			rules = append(rules, equivalenceRule(sym, sort, attributes, t.Span))
		}
	}
	return rules
}

// behaviouralOperatorsOn returns no attributes if one has further arguments, since the equation could
// not give them values.
func (b *builder) behaviouralOperatorsOn(sort *term.Sort) (attributes, methods []*term.Symbol) {
	for _, d := range b.ops {
		sym := b.signature.symbol(&d.opRef)
		decl, _ := b.signature.rank(&d.opRef)
		isBop := sym != nil && strings.HasPrefix(d.keyword.Text, "b")
		isListed := slices.Contains(attributes, sym) || slices.Contains(methods, sym)
		switch {
		case !isBop || isListed || !slices.ContainsFunc(decl.Domain, sort.Leq):
		case decl.Range.Hidden:
			methods = append(methods, sym)
		case sym.Arity > 1:
			return nil, nil
		default:
			attributes = append(attributes, sym)
		}
	}
	return attributes, methods
}

func (b *builder) methodsPreserve(attributes, methods []*term.Symbol, rules []*module.Rule) bool {
	for _, attribute := range attributes {
		for _, method := range methods {
			isOther := func(r *module.Rule) bool { return r.Transition || r.LHS.Sym != attribute || r.LHS.Arg(0).Sym != method }
			defining := slices.DeleteFunc(slices.Clone(rules), isOther)
			isUnsure := func(r *module.Rule) bool { return !b.looksOnlyAt(attributes, r) }
			if len(defining) == 0 || slices.ContainsFunc(defining, isUnsure) {
				return false
			}
		}
	}
	return true
}

// looksOnlyAt reports whether each hidden variable of a right side stands right under an attribute. An
// equation with a condition counts only after `set accept =*= proof on`, as CafeOBJ's proofs by cases do.
func (b *builder) looksOnlyAt(attributes []*term.Symbol, r *module.Rule) bool {
	if r.RHS == nil || len(r.Conditions) > 0 && !b.acceptsEquivalence {
		return false
	}
	isState := func(t *term.Term) bool { return t.IsVariable() && t.Sort.Hidden }
	for _, t := range r.RHS.Subterms() {
		if slices.ContainsFunc(t.ReadOnlyArgs(), isState) && !slices.Contains(attributes, t.Sym) {
			return false
		}
	}
	return true
}

func equivalenceRule(sym *term.Symbol, sort *term.Sort, attributes []*term.Symbol, at diag.Span) *module.Rule {
	one := term.New(sym.Sig.Variable("A", sort))
	other := term.New(sym.Sig.Variable("B", sort))
	rule := &module.Rule{LHS: term.New(sym, one, other), RHS: sym.Sig.Bool(true), Prelude: "=*=", Span: at}
	for _, attribute := range attributes {
		rule.Conditions = append(rule.Conditions, module.Condition{Kind: module.Equal, Left: term.New(attribute, one), Right: term.New(attribute, other)})
	}
	return rule
}

// unobservedOperator returns an operator of a `beq` that has an argument of a hidden sort and is not
// behavioural, or nil. CafeOBJ does not rewrite with such a statement.
func unobservedOperator(r *module.Rule) *term.Symbol {
	if !r.Behavioural {
		return nil
	}
	isHidden := func(t *term.Term) bool { return t.Sort.Hidden }
	for _, side := range []*term.Term{r.LHS, r.RHS} {
		for _, t := range side.Subterms() {
			if !t.Sym.Behavioural && !t.Sym.Prelude && slices.ContainsFunc(t.ReadOnlyArgs(), isHidden) {
				return t.Sym
			}
		}
	}
	return nil
}
