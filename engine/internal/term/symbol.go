package term

import (
	"slices"

	"lazuli/engine/internal/diag"
)

// Class tells operators from variables and from the families of literals.
type Class uint8

// The classes of symbol.
const (
	Operator Class = iota
	Variable
	Number
	String
	Qid
	Float
)

// Built-in operations that shape terms. Package builtin names the others.
const (
	Successor = "succ"
	Increment = "increment" // the `s_` of CafeOBJ and OBJ3
	Minus     = "minus"
	Division  = "divide"
)

// Gather bounds the precedence of a mixfix argument.
type Gather byte

// The gatherings, spelt as in Maude.
const (
	GatherAny   Gather = '&'
	GatherEqual Gather = 'E'
	GatherLess  Gather = 'e'
)

// Symbol is a variable, a family of literals, or an operator with all its overloads on the same kinds.
type Symbol struct {
	Name  string // as declared, with an underscore for each mixfix argument
	Index int    // into Signature.Symbols; -1 for a variable
	Class Class
	Arity int
	Decls []Decl // never empty

	Syntax []string // the tokens of Name, "_" for an argument
	Mixfix bool     // Syntax has a place for each argument
	Prec   int
	Gather []Gather

	Assoc, Comm, Idem bool
	LeftID, RightID   *Term
	Memo              bool
	Iter              bool  // `f(f(x))` is printed as `f^2(x)`
	Frozen            []int // arguments, from 1, that `rew` does not enter
	Behavioural       bool  // CafeOBJ's `bop`, or an operator that is `coherent`
	// Maude's attributes for configurations of objects and messages, to which `frew` is fair.
	Object, Message, Config bool

	Builtin string // the built-in operation, or empty
	Tested  *Sort  // the sort that a built-in sort test asks for
	Prelude bool   // declared by a built-in module
	InPlace bool   // a variable that a command declared as `X:Sort`, and that prints so
	Sig     *Signature
}

// Decl is one declaration of an operator.
type Decl struct {
	Domain []*Sort
	Range  *Sort
	Ctor   bool
	Basic  bool  // comes with one of the signature's Basics
	Strat  Strat // the annotation in force: the written one, or the dialect's default
	Source DeclSource
}

// DeclSource says where a declaration is written, so that its annotation can be edited.
type DeclSource struct {
	Span    diag.Span // the whole declaration
	Name    diag.Span // this operator's name in it
	Written bool      // the user wrote an annotation
	// Replacing Slot with Before + "(1 -2 0)" + After gives this operator, and no other, that annotation.
	// Slot is zero where there is no such place.
	Slot          diag.Span
	Before, After string
}

// Annotate returns the edit that gives the declaration this annotation.
func (d *Decl) Annotate(strat Strat) (edit diag.Edit, ok bool) {
	s := d.Source
	ok = s.Slot.To > 0 && s.Slot.File != diag.PreludeFile
	return diag.Edit{Span: s.Slot, Insert: s.Before + strat.String() + s.After}, ok
}

// Kind returns the kind of the terms that the symbol heads.
func (s *Symbol) Kind() *Sort { return s.Decls[0].Range.Kind }

// HasAxioms reports whether terms under s are equal modulo more than their syntax.
func (s *Symbol) HasAxioms() bool {
	return s.Assoc || s.Comm || s.Collapses()
}

// Collapses reports whether a term under s can equal a term under another symbol, as `nil b` equals `b`.
func (s *Symbol) Collapses() bool { return s.Idem || s.LeftID != nil || s.RightID != nil }

// OnlyComputes reports whether the symbol is the `s_`, `-_` or `_/_` of CafeOBJ or OBJ3. Maude's are
// constructors of numbers, and as patterns match numerals. These match none.
func (s *Symbol) OnlyComputes() bool {
	isConstructor := func(d Decl) bool { return d.Ctor }
	return s.Builtin == Increment || (s.Builtin == Minus || s.Builtin == Division) && !slices.ContainsFunc(s.Decls, isConstructor)
}

// Identity returns the operator's identity on either side, or nil.
func (s *Symbol) Identity() *Term {
	if s.LeftID != nil {
		return s.LeftID
	}
	return s.RightID
}

// LeastDecl returns the index of the most specific declaration that accepts arguments of these
// sorts, or -1.
func (s *Symbol) LeastDecl(sorts []*Sort) int {
	least := -1
	for i := range s.Decls {
		d := &s.Decls[i]
		swapped := s.Comm && sorts[1].Leq(d.Domain[0]) && sorts[0].Leq(d.Domain[1])
		if (swapped || allLeq(sorts, d.Domain)) && (least < 0 || d.below(&s.Decls[least])) {
			least = i
		}
	}
	return least
}

// ResultSort returns the least sort of s applied to arguments of these sorts.
func (s *Symbol) ResultSort(sorts ...*Sort) *Sort {
	if i := s.LeastDecl(sorts); i >= 0 {
		return s.Decls[i].Range
	}
	return s.Kind()
}

// Accepts reports whether the declaration takes arguments of these sorts, in this order.
func (d *Decl) Accepts(sorts []*Sort) bool { return allLeq(sorts, d.Domain) }

// below reports whether d is more specific than another: by its result, or else by its arguments.
func (d *Decl) below(other *Decl) bool {
	if d.Range == other.Range {
		return allLeq(d.Domain, other.Domain)
	}
	return d.Range.Leq(other.Range)
}

func allLeq(sorts, bounds []*Sort) bool {
	for i, s := range sorts {
		if !s.Leq(bounds[i]) {
			return false
		}
	}
	return true
}

// OpenLeft reports whether the operator's syntax starts with an argument.
func (s *Symbol) OpenLeft() bool { return s.Mixfix && s.Syntax[0] == "_" }

// OpenRight reports whether the operator's syntax ends with an argument.
func (s *Symbol) OpenRight() bool { return s.Mixfix && s.Syntax[len(s.Syntax)-1] == "_" }

// Precedences beyond those of operators.
const (
	// PrefixPrec is the greatest that an argument in prefix form has without parentheses.
	PrefixPrec = 95
	// AnyPrec admits every term.
	AnyPrec = 1 << 30
)

// MostPrec returns the greatest precedence that a mixfix argument, counted from 0, may have.
func (s *Symbol) MostPrec(argument int) int {
	switch s.Gather[argument] {
	case GatherEqual:
		return s.Prec
	case GatherLess:
		return max(s.Prec-1, 0)
	case GatherAny:
	}
	return AnyPrec
}
