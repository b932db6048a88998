package generate

import (
	"slices"
	"strings"

	"lazuli/engine/internal/term"
)

// role says what an operator of the vocabulary is for.
type role uint8

const (
	constructor role = iota
	function         // the program defines it by equations
	literal          // a built-in value, which may stand in a pattern
	operation        // a built-in operation
)

// A word is an operator that a wide program has if it has all the features that the word needs.
type word struct {
	role      role
	needs     Features
	signature string // the name, the sorts of the arguments and the sort of the result
	axioms    string
	// narrower is what the operator takes and gives in a program with subsorts: an overload, or for a
	// constant its only declaration.
	narrower string
}

// Functions stand in the order in which a terminating program may call them: each only those before it.
var words = []word{
	{constructor, 0, "a S", "", "Lo"},
	{constructor, 0, "b S", "", "Mid"},
	{constructor, Subsorts, "d S", "", ""},
	{constructor, 0, "w S S", "", "Lo Mid"},
	{constructor, 0, "c S S S", "", ""},
	{constructor, Numbers, "n Nat S", "", ""},
	{constructor, Axioms, "_&_ S S S", "assoc comm", ""},
	{constructor, Axioms, "pair S S S", "comm", ""},
	{constructor, Axioms, "nil List", "", ""},
	{constructor, Axioms, "item S List", "", ""},
	{constructor, Axioms, "__ List List List", "assoc id: nil", ""},
	{constructor, Axioms, "none Bag", "", ""},
	{constructor, Axioms, "e S Bag", "", ""},
	{constructor, Axioms, "_;_ Bag Bag Bag", "assoc comm id: none", ""},
	{constructor, Axioms, "box List Bag S", "", ""},

	{function, 0, "k S", "", ""},
	{function, 0, "f S S", "", "Lo S"},
	{function, Conditions, "q S Bool", "", ""},
	{function, Numbers, "size S Nat", "", ""},
	{function, Axioms, "u List S List", "", ""},
	{function, Axioms, "v Bag S Bag", "", ""},
	{function, 0, "g S S S", "", "Mid Mid S"},
	{function, Numbers, "r Nat S S", "", "NzNat S S"},
	{function, Axioms, "z Bag List S", "", ""},
	{function, 0, "h S S S", "", ""},
	{function, 0, "m S S S S", "", ""},

	{literal, Numbers, "0 Nat", "", ""},
	{literal, Numbers, "1 Nat", "", ""},
	{literal, Numbers, "2 Nat", "", ""},
	{literal, Numbers, "s_ Nat Nat", "", ""},
	{literal, Conditions, "true Bool", "", ""},
	{literal, Conditions, "false Bool", "", ""},

	{operation, Numbers, "_+_ Nat Nat Nat", "", ""},
	{operation, Numbers, "sd Nat Nat Nat", "", ""},
	{operation, Numbers | Conditions, "_<=_ Nat Nat Bool", "", ""},
	{operation, Conditions, "_==_ S S Bool", "", ""},
	{operation, Conditions, "_=/=_ S S Bool", "", ""},
	{operation, Conditions, "not_ Bool Bool", "", ""},
	{operation, Conditions, "_and_ Bool Bool Bool", "", ""},
	{operation, Conditions, "if_then_else_fi Bool S S S", "", ""},
}

// vocabulary holds the words of one program, as the symbols of its sketch.
type vocabulary struct {
	sig       *term.Signature
	top       *term.Sort // S, the sort of most terms
	words     []word     // by the index of the symbol
	functions []*term.Symbol
}

func newVocabulary(recipe Recipe) *vocabulary {
	v := &vocabulary{sig: term.NewSignature(recipe.Dialect)}
	for name := range strings.FieldsSeq("S Mid Lo Nat NzNat Bool List Bag") {
		v.sig.AddSort(name)
	}
	v.sig.CloseSorts()
	v.top = v.sig.Sort("S")
	for _, w := range words {
		// Only in Maude does the pattern `s N` match a number.
		foreign := strings.HasPrefix(w.signature, "s_") && recipe.Dialect != term.Maude
		hasAllNeeded := recipe.Features&w.needs == w.needs
		if hasAllNeeded && !foreign {
			v.add(w)
		}
	}
	return v
}

func (v *vocabulary) add(w word) {
	fields := strings.Fields(w.signature)
	var sorts []*term.Sort
	for _, name := range fields[1:] {
		sorts = append(sorts, v.sig.Sort(name))
	}
	arity := len(sorts) - 1
	decl := term.Decl{Domain: sorts[:arity], Range: sorts[arity]}
	sym := v.sig.Add(&term.Symbol{Name: fields[0], Arity: arity, Decls: []term.Decl{decl}})
	v.words = append(v.words, w)
	if w.role == function {
		v.functions = append(v.functions, sym)
	}
}

func (v *vocabulary) wordOf(sym *term.Symbol) word { return v.words[sym.Index] }

func (v *vocabulary) symbol(name string) *term.Symbol {
	index := slices.IndexFunc(v.sig.Symbols, func(sym *term.Symbol) bool { return sym.Name == name })
	return v.sig.Symbols[index]
}

// constructorsOf lists the constructors and literals of a sort: constants if the depth is 0, and
// otherwise those with arguments, or constants if the sort has no others.
func (v *vocabulary) constructorsOf(sort *term.Sort, depth int) []*term.Symbol {
	var constants, others []*term.Symbol
	for _, sym := range slices.Concat(v.withRole(constructor, sort), v.withRole(literal, sort)) {
		if sym.Arity == 0 {
			constants = append(constants, sym)
		} else {
			others = append(others, sym)
		}
	}
	if depth == 0 || len(others) == 0 {
		return constants
	}
	return others
}

func (v *vocabulary) withRole(r role, sort *term.Sort) []*term.Symbol {
	var found []*term.Symbol
	for _, sym := range v.sig.Symbols {
		if v.wordOf(sym).role == r && resultOf(sym) == sort {
			found = append(found, sym)
		}
	}
	return found
}

func resultOf(sym *term.Symbol) *term.Sort { return sym.Decls[0].Range }

// subsorts gives the sorts that a variable may have in the place of each.
var subsorts = map[string][]string{"S": {"Mid", "Lo"}, "Nat": {"NzNat"}}

// fits reports whether a variable may stand where a sort is expected.
func fits(variable *term.Term, sort *term.Sort) bool {
	return variable.Sort == sort || slices.Contains(subsorts[sort.Name], variable.Sort.Name)
}
