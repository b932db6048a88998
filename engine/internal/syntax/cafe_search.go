package syntax

// CafeOBJ has no search command. It has predicates, as in `red a =(1,*)=>* X:S suchThat X =/= a`,
// whose numbers bound the solutions and the depth. Each form that a text uses becomes an operator with
// the bounds in its name, here `_=(1,*)=>*_suchThat_`, so that a module needs no numbers to search.

import (
	"slices"
	"strconv"
	"strings"

	"lazuli/engine/internal/diag"
)

// SearchBuiltin is the Builtin of a search predicate's symbol. Its arguments are the start term, the
// pattern and, after `suchThat`, a Boolean condition.
const SearchBuiltin = "search"

// Predicate is what the name of a search predicate says.
type Predicate struct {
	Arrow            Arrow
	Solutions, Depth int // bounds, or Unbounded
}

// Arrows lists the arrows of a search.
var Arrows = []Arrow{OneStep, SomeSteps, AnySteps, ToNormalForm}

var shorthands = map[string]Predicate{
	"=>":   {AnySteps, 1, Unbounded},
	"==>":  {AnySteps, 1, Unbounded},
	"==>1": {SomeSteps, 1, Unbounded},
	"==>*": {AnySteps, Unbounded, Unbounded},
	"==>+": {SomeSteps, Unbounded, Unbounded},
	"==>!": {ToNormalForm, Unbounded, Unbounded},
}

// PredicateNamed reads the name of a symbol whose Builtin is SearchBuiltin.
func PredicateNamed(name string) Predicate {
	predicate, _ := predicateAt(NameParts(name)[1:])
	return predicate
}

// predicateAt reads the arrow that the words start with, and says how many words it has: 0 for none.
//
//	arrow = shorthand | "=" "(" [ bound ] [ "," bound ] ")" ( "=>*" | "=>+" | "=>!" )
func predicateAt(words []string) (predicate Predicate, length int) {
	if shorthand, found := shorthands[words[0]]; found {
		return shorthand, 1
	}
	closing := slices.Index(words, ")")
	if words[0] != "=" || closing < 2 || words[1] != "(" || closing+1 == len(words) {
		return predicate, 0
	}
	predicate = Predicate{Arrow(words[closing+1]), Unbounded, Unbounded}
	if !slices.Contains(Arrows, predicate.Arrow) {
		return predicate, 0
	}
	bound := &predicate.Solutions
	for _, word := range words[2:closing] {
		n, err := strconv.Atoi(word)
		switch {
		case word == ",":
			bound = &predicate.Depth
		case err == nil && n >= 0:
			*bound = n
		case word != "*":
			return predicate, 0
		}
	}
	return predicate, closing + 2
}

// SearchPredicates lists the names of the search predicates that tokens may use.
func SearchPredicates(tokens []Token) (names []string) {
	const longestArrow = 7 // tokens
	conditional := slices.ContainsFunc(tokens, func(t Token) bool { return t.Text == "suchThat" })
	for i, t := range tokens {
		if t.Text[0] != '=' {
			continue
		}
		words := Texts(tokens[i:min(i+longestArrow, len(tokens))])
		_, length := predicateAt(words)
		if length == 0 {
			continue
		}
		name := "_" + strings.Join(words[:length], "") + "_"
		names = append(names, name)
		if conditional {
			names = append(names, name+"suchThat_")
		}
	}
	return sortedSet(names)
}

// UnsupportedSearch reports the forms of search predicate that serve proofs, if the tokens have one.
func UnsupportedSearch(tokens []Token) *diag.Diagnostic {
	afterCondition := false
	for i, t := range tokens {
		afterCondition = afterCondition || t.Text == "suchThat"
		switch {
		case t.Text == "withStateEq":
			return diag.Errorf(t.Span, "Lazuli does not support `withStateEq`: two states are the same if they are equal modulo axioms")
		case t.Text == "{" && afterCondition && Closing(tokens, i) > 0:
			return diag.Errorf(t.Span, "Lazuli does not support the search predicates of proof scores, which end in `{ … }`")
		}
	}
	return nil
}
