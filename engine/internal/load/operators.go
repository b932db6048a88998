package load

// This file enters a unit's declarations of operators into its signature, in order. Declarations with one name
// on the same kinds, such as `_+_` on Nat and on Int, are overloads of one symbol. They share its axioms and
// its notation, and each keeps its own sorts and annotation.

import (
	"cmp"
	"slices"

	"lazuli/engine/internal/builtin"
	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/prelude"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

func (s *signature) declare(d *opDecl) {
	if d.library && slices.Contains(d.domain, prelude.Universal) {
		s.declareForEveryKind(d)
		return
	}
	decl, ok := s.rank(&d.opRef)
	if !ok {
		return
	}
	isLiteral := s.declareLiterals(d.Builtin, decl.Range)
	if isLiteral {
		return
	}
	sym := s.overload(d, decl)
	switch d.Builtin {
	case "true":
		s.True = sym
		sym.Builtin = ""
	case "false":
		s.False = sym
		sym.Builtin = ""
	}
}

// declareLiterals notes the sort if the role is that of a family of literals, and reports whether it is.
func (s *signature) declareLiterals(role string, sort *term.Sort) bool {
	family := func(sym **term.Symbol, class term.Class) {
		if *sym == nil {
			decl := term.Decl{Range: sort, Ctor: true, Basic: true, Strat: term.Eager(0)}
			*sym = s.Add(&term.Symbol{Name: "<" + role + ">", Class: class, Prelude: true, Decls: []term.Decl{decl}})
		}
	}
	switch role {
	case "zero":
		s.Zero = cmp.Or(s.Zero, sort)
		family(&s.Numbers, term.Number)
	case "positive":
		s.NzNat = cmp.Or(s.NzNat, sort)
	case "negative":
		s.NzInt = cmp.Or(s.NzInt, sort)
	case "positive-fraction":
		s.PosRat = cmp.Or(s.PosRat, sort)
	case "other-fraction":
		s.NzRat = cmp.Or(s.NzRat, sort)
	case "string":
		family(&s.Strings, term.String)
	case "char":
		s.CharSort = cmp.Or(s.CharSort, sort)
	case "float":
		family(&s.Floats, term.Float)
	case "finite-float":
		s.FiniteFloat = cmp.Or(s.FiniteFloat, sort)
	case "qid":
		family(&s.Qids, term.Qid)
	default:
		return false
	}
	return true
}

// declareForEveryKind declares a polymorphic built-in operator: the conditional and the sort test for
// each sort, and a comparison or a search predicate for each kind.
func (s *signature) declareForEveryKind(d *opDecl) {
	truth := s.sorts[d.result]
	if d.Builtin == builtin.Conditional {
		truth = s.sorts[d.domain[0]]
	}
	if truth == nil {
		return
	}
	switch d.Builtin {
	case builtin.Conditional:
		for _, sort := range slices.Concat(s.Sorts, s.Kinds) {
			s.overload(d, term.Decl{Domain: []*term.Sort{truth, sort, sort}, Range: sort})
		}
	case "sort-test":
		for _, sort := range s.Sorts {
			s.declareSortTest(d, sort, truth)
		}
	default:
		for _, kind := range s.Kinds {
			// Only a search predicate with `suchThat` has the third argument.
			domain := []*term.Sort{kind, kind, truth}
			s.overload(d, term.Decl{Domain: domain[:len(d.domain)], Range: truth})
		}
	}
}

// declareSortTest declares an operator such as `_:: Nat`.
func (s *signature) declareSortTest(d *opDecl, sort, truth *term.Sort) {
	if s.tests[sort] != nil || sort.Name == "_" {
		return
	}
	s.tests[sort] = s.Add(&term.Symbol{
		Name: d.name + " " + sort.Name, Syntax: []string{"_", d.name[1:], sort.Name}, Mixfix: true, Arity: 1,
		Prec: d.Prec, Gather: []term.Gather{term.GatherEqual}, Builtin: d.Builtin, Tested: sort, Prelude: true,
		Decls: []term.Decl{{Domain: []*term.Sort{sort.Kind}, Range: truth, Basic: true, Strat: term.Eager(1)}},
	})
}

// overload adds a declaration to the symbol for its name and kinds.
func (s *signature) overload(d *opDecl, decl term.Decl) *term.Symbol {
	decl.Ctor = d.Ctor
	decl.Source = d.source
	decl.Basic = d.basic
	decl.Strat = annotationOf(d)
	key := familyKey(d.name, decl)
	sym := s.ops[key]
	switch {
	case sym == nil:
		if d.Ditto && !s.unit.partial && !s.unit.lost[firstToken(d.name)] {
			problem := diag.Errorf(d.source.Name, "`ditto` needs an earlier declaration of `%s` on related sorts", d.name)
			s.complain(&d.origin, problem.Recovered(diag.PartLeftOut))
		}
		sym = s.Add(&term.Symbol{Name: d.name, Arity: len(d.domain), Prec: -1, Prelude: d.library})
		s.ops[key] = sym
	case s.replacesBuiltIn(sym, d, decl):
		s.complain(&d.origin, diag.Warningf(d.source.Name, "this `%s` takes the place of the built-in one", d.name))
		*sym = term.Symbol{Name: sym.Name, Index: sym.Index, Arity: sym.Arity, Prec: -1, Sig: sym.Sig}
		s.decls[sym] = nil
		s.replaced[sym] = true
	case d.library && s.replaced[sym]:
		return sym
	case d.Ditto && d.Strat == nil:
		decl.Strat = sym.Decls[0].Strat
	default:
		s.compareWithOverloads(sym, d, decl)
	}
	if sym.Builtin != "" && d.Builtin != "" && sym.Builtin != d.Builtin && sym.Arity > 0 && s.mixedUp == nil {
		s.mixedUp = &mixedOperations{name: sym.Name, kept: sym.Decls[len(sym.Decls)-1].Domain[0], lost: decl.Domain[0]}
	}
	s.takeAttributes(sym, d)
	s.addDecl(sym, d, decl)
	return sym
}

// mixedOperations are two built-in operations with one name, whose sorts the user has put into one kind.
type mixedOperations struct {
	name       string
	kept, lost *term.Sort // the sorts of their first arguments
}

func (b *builder) warnOfMixedOperations() {
	mixed := b.signature.mixedUp
	if mixed == nil {
		return
	}
	b.warnOnce(mixed.name, diag.Warningf(b.nameSpan(), "subsorts connect `%s` and `%s`, so each built-in operator that both have, such as `%s`, "+
		"is one operator, and does not compute on both: put the values under constructors, as in `op val : %[2]s -> Value`", mixed.kept.Name, mixed.lost.Name, mixed.name))
}

// compareWithOverloads warns of attributes that cannot differ among the overloads of a symbol, and
// counts a collision between the user's operator and a built-in one.
func (s *signature) compareWithOverloads(sym *term.Symbol, d *opDecl, decl term.Decl) {
	otherPrec := d.Prec >= 0 && sym.Prec >= 0 && d.Prec != sym.Prec
	isRepeated := slices.ContainsFunc(sym.Decls, func(old term.Decl) bool { return sameRank(old, decl) })
	if sym.Prelude != d.library && (otherPrec || isRepeated) {
		s.collisions++
	}
	// In CafeOBJ and OBJ3 an overload need not repeat the axioms.
	mayOmitAxioms := d.dialect == term.OBJ && !d.Assoc && !d.Comm && !d.Idem
	switch {
	case d.dialect == term.CafeOBJ || d.library || d.Ditto:
	case !sameAxioms(sym, d) && !mayOmitAxioms:
		s.complain(&d.origin, diag.Warningf(d.source.Name, "the overloads of `%s` on related sorts share their `assoc`, `comm` and `idem`, and this one differs", d.name))
	case otherPrec && !d.obj3:
		s.complain(&d.origin, diag.Warningf(d.source.Name, "the overloads of `%s` on related sorts share their precedence, which is %d", d.name, sym.Prec))
	}
}

// firstToken returns the first part of an operator's name that is no underscore.
func firstToken(name string) string {
	for _, part := range syntax.NameParts(name) {
		if part != "_" {
			return part
		}
	}
	return "_"
}

func sameRank(a, b term.Decl) bool { return a.Range == b.Range && slices.Equal(a.Domain, b.Domain) }

func sameAxioms(sym *term.Symbol, d *opDecl) bool {
	return sym.Assoc == d.Assoc && sym.Comm == d.Comm && sym.Idem == d.Idem
}

// replacesBuiltIn reports whether the user declares one of BOOL's operators in a way of their own. Every
// module imports BOOL, so this is how the papers' own `_and_` or `if_then_else_fi` get their meaning.
func (s *signature) replacesBuiltIn(sym *term.Symbol, d *opDecl, decl term.Decl) bool {
	if !sym.Prelude || d.library || d.Ditto || d.dialect == term.CafeOBJ || sym.Arity == 0 {
		return false
	}
	first := sym.Decls[0]
	switch s.decls[sym][0].owner {
	case "TRUTH":
		// An OBJ3 program may overload the conditional for tests of a wider sort.
		return !d.obj3 || sym.Builtin != builtin.Conditional || decl.Domain[0] == first.Domain[0]
	case "BOOL-OPS", "BOOL":
		return sameRank(first, decl) && (!sameAxioms(sym, d) || d.Strat != nil || d.Prec != sym.Prec)
	}
	return false
}

// takeAttributes keeps the first notation that is given, but under OBJ3's conventions the user's
// precedence holds over a built-in one.
func (s *signature) takeAttributes(sym *term.Symbol, d *opDecl) {
	sym.Assoc = sym.Assoc || d.Assoc
	sym.Comm = sym.Comm || d.Comm
	sym.Idem = sym.Idem || d.Idem
	sym.Memo = sym.Memo || d.Memo
	sym.Iter = sym.Iter || d.Iter
	sym.Behavioural = sym.Behavioural || d.Behavioural
	sym.Object = sym.Object || d.Object
	sym.Message = sym.Message || d.Message
	sym.Config = sym.Config || d.Config
	sym.Builtin = cmp.Or(sym.Builtin, d.Builtin)
	overridesBuiltIn := d.obj3 && sym.Prelude && !d.library && d.Prec >= 0
	if sym.Prec < 0 || overridesBuiltIn {
		sym.Prec = d.Prec
	}
	if sym.Gather == nil {
		sym.Gather = d.Gather
	}
	if sym.Frozen == nil {
		sym.Frozen = d.Frozen
	}
}

// addDecl lets a later annotation for the same sorts hold.
func (s *signature) addDecl(sym *term.Symbol, d *opDecl, decl term.Decl) {
	i := -1
	if !d.library || d.Builtin != builtin.Conditional {
		i = slices.IndexFunc(sym.Decls, func(old term.Decl) bool { return sameRank(old, decl) })
	}
	if i < 0 {
		sym.Decls = append(sym.Decls, decl)
		s.decls[sym] = append(s.decls[sym], d)
		return
	}
	old := &sym.Decls[i]
	old.Ctor = old.Ctor || d.Ctor
	if d.Strat == nil {
		return
	}
	if !slices.Equal(old.Strat, decl.Strat) {
		s.complain(&d.origin, diag.Warningf(d.source.Name, "`%s` is declared again: its annotation is now `%s`, in place of `%s`", d.name, decl.Strat, old.Strat))
	}
	old.Strat = decl.Strat
	old.Source = decl.Source
	s.decls[sym][i] = d
}
