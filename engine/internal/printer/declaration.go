package printer

// The declaration of an operator, in Maude's syntax or CafeOBJ's.

import (
	"math"
	"strconv"
	"strings"

	"lazuli/engine/internal/term"
)

// Rank prints an operator's name and sorts.
func Rank(sym *term.Symbol, d term.Decl) string { return rank(sym.Name, d, sym.Sig.Dialect) }

// Decl prints a declaration for reading, with the annotation in force.
func Decl(sym *term.Symbol, d term.Decl) string {
	dialect := sym.Sig.Dialect
	attributes := new(writer).properties(sym, d, dialect)
	if d.Source.Written || sym.Arity > 0 {
		attributes = append(attributes, annotation(d.Strat, dialect))
	}
	return "op " + rank(sym.Name, d, dialect) + bracketed(attributes, dialect)
}

// declaration prints all that it takes to read the operator back.
func (p *modulePrinter) declaration(sym *term.Symbol, d term.Decl) string {
	dialect := p.dialect
	attributes := append(p.properties(sym, d, dialect), notation(sym, dialect)...)
	if p.needsAnnotation(sym, d) {
		strat := d.Strat
		if len(strat) == 0 && dialect == term.Maude {
			strat = term.Indices(0) // Maude refuses an empty list
		}
		attributes = append(attributes, annotation(strat, dialect))
	}
	keyword := "op "
	name := p.nameOf(sym)
	if dialect == term.CafeOBJ && sym.Mixfix && strings.Contains(name, ":") {
		name = "(" + name + ")" // or CafeOBJ takes the colon for the one before the sorts
	}
	if dialect == term.CafeOBJ && sym.Behavioural {
		keyword = "bop "
	}
	return keyword + rank(name, d, dialect) + bracketed(attributes, dialect)
}

func annotation(strat term.Strat, dialect term.Dialect) string {
	if dialect == term.CafeOBJ {
		return "strat: " + strat.String()
	}
	return "strat " + strat.String()
}

func bracketed(attributes []string, dialect term.Dialect) string {
	switch {
	case len(attributes) == 0:
		return ""
	case dialect == term.CafeOBJ:
		return " {" + strings.Join(attributes, " ") + "}"
	}
	return " [" + strings.Join(attributes, " ") + "]"
}

func rank(name string, d term.Decl, dialect term.Dialect) string {
	words := []string{name, ":"}
	for _, s := range d.Domain {
		words = append(words, sortName(s, dialect))
	}
	words = append(words, "->", sortName(d.Range, dialect))
	return strings.Join(words, " ")
}

var withoutBraces = strings.NewReplacer("{", "-", "}", "", ",", "-")

// sortName writes a kind as `[S]` for Maude and as `?S` for CafeOBJ, which also has no braces in a name.
func sortName(s *term.Sort, dialect term.Dialect) string {
	name := s.Name
	cafe := dialect == term.CafeOBJ
	switch {
	case s.IsKind() && cafe && name[0] == '[':
		name = "?" + firstSort(name[1:len(name)-1])
	case s.IsKind() && !cafe && name[0] == '?':
		name = "[" + strings.ReplaceAll(name[1:], "+", ",") + "]"
	}
	if cafe {
		return withoutBraces.Replace(name)
	}
	return name
}

// firstSort returns the first name of a list such as `Map{K,V},Nat`.
func firstSort(list string) string {
	depth := 0
	for i, r := range list {
		switch {
		case r == '{':
			depth++
		case r == '}':
			depth--
		case r == ',' && depth == 0:
			return list[:i]
		}
	}
	return list
}

// flagged lists the words whose flags are set.
func flagged(words []string, flags ...bool) []string {
	var set []string
	for i, word := range words {
		if flags[i] {
			set = append(set, word)
		}
	}
	return set
}

// properties lists the attributes that say what an operator is, and not how it is written.
func (w *writer) properties(sym *term.Symbol, d term.Decl, dialect term.Dialect) []string {
	attributes := flagged([]string{"assoc", "comm", "idem", "memo"}, sym.Assoc, sym.Comm, sym.Idem, sym.Memo)
	switch {
	case sym.LeftID != nil && sym.RightID != nil:
		attributes = append(attributes, w.identity(sym.LeftID))
	case sym.LeftID != nil:
		attributes = append(attributes, "left "+w.identity(sym.LeftID))
	case sym.RightID != nil:
		attributes = append(attributes, "right "+w.identity(sym.RightID))
	}
	switch {
	case d.Ctor && dialect == term.CafeOBJ:
		attributes = append(attributes, "constr")
	case d.Ctor:
		attributes = append(attributes, "ctor")
	}
	return attributes
}

func (w *writer) identity(t *term.Term) string {
	printed, _ := w.within(t, context{kindKnown: true}, math.MaxInt)
	return "id: " + printed
}

// notation lists the other attributes.
func notation(sym *term.Symbol, dialect term.Dialect) []string {
	if dialect == term.CafeOBJ {
		return cafeNotation(sym)
	}
	attributes := flagged([]string{"iter", "object", "msg", "config"}, sym.Iter, sym.Object, sym.Message, sym.Config)
	if len(sym.Frozen) > 0 {
		attributes = append(attributes, "frozen "+term.Indices(sym.Frozen...).String())
	}
	if !sym.OpenLeft() && !sym.OpenRight() {
		return attributes
	}
	var letters []string
	for _, gather := range sym.Gather {
		letters = append(letters, string(rune(gather)))
	}
	return append(attributes, "prec "+strconv.Itoa(sym.Prec), "gather ("+strings.Join(letters, " ")+")")
}

func cafeNotation(sym *term.Symbol) []string {
	if !sym.OpenLeft() && !sym.OpenRight() {
		return nil
	}
	attributes := []string{"prec: " + strconv.Itoa(sym.Prec)}
	switch {
	case sym.Arity > 1 && sym.Gather[0] == term.GatherLess:
		attributes = append(attributes, "r-assoc")
	case sym.Arity > 1 && sym.Gather[sym.Arity-1] == term.GatherLess:
		attributes = append(attributes, "l-assoc")
	}
	return attributes
}
