//go:build peer

package peer

import (
	"fmt"
	"slices"
	"strings"

	"pgregory.net/rapid"
)

// A generated program ends, and its results do not depend on the order of its equations or matches:
// each function takes its first argument apart by cases that do not overlap, and otherwise calls only
// earlier functions.

type operator struct {
	name   string
	domain []string
	result string
}

var constructors = []operator{
	{"leaf", nil, "Tree"}, {"_[_]_", []string{"Tree", "Int", "Tree"}, "Tree"},
	{"nil", nil, "List"}, {"_:_", []string{"Int", "List"}, "List"},
	{"eps", nil, "Word"}, {"__", []string{"Word", "Word"}, "Word"}, {"<_>", []string{"Int"}, "Word"},
	{"none", nil, "Bag"}, {"_;_", []string{"Bag", "Bag"}, "Bag"}, {"{_}", []string{"Int"}, "Bag"},
}

var builtIn = []operator{
	{"_+_", []string{"Int", "Int"}, "Int"}, {"_-_", []string{"Int", "Int"}, "Int"}, {"max", []string{"Int", "Int"}, "Int"},
	{"_<_", []string{"Int", "Int"}, "Bool"}, {"_and_", []string{"Bool", "Bool"}, "Bool"}, {"not_", []string{"Bool"}, "Bool"},
	{"_==_", []string{"Tree", "Tree"}, "Bool"}, {"_=/=_", []string{"Bag", "Bag"}, "Bool"},
}

var sorts = []string{"Int", "Bool", "Tree", "List", "Word", "Bag"}

// A pattern, with the variables that it binds and those that are smaller than it.
type patternCase struct {
	pattern        string
	bound, smaller []string
}

var cases = map[string][]patternCase{
	"Tree": {{"leaf", nil, nil}, {"L:Tree [N:Int] R:Tree", []string{"L:Tree", "N:Int", "R:Tree"}, []string{"L:Tree", "R:Tree"}}},
	"List": {{"nil", nil, nil}, {"N:Int : R:List", []string{"N:Int", "R:List"}, []string{"R:List"}}},
	"Word": {{"eps", nil, nil}, {"R:Word < N:Int >", []string{"N:Int", "R:Word"}, []string{"R:Word"}}},
}

const declarations = `fmod GENERATED is
  pr INT .
  sorts Tree Branch List Full Word Bag .
  subsort Branch < Tree . subsort Full < List .
  op leaf : -> Tree [ctor] .
  op _[_]_ : Tree Int Tree -> Branch [ctor %s] .
  op nil : -> List [ctor] .
  op _:_ : Int List -> Full [ctor %s] .
  op eps : -> Word [ctor] .
  op <_> : Int -> Word [ctor] .
  op __ : Word Word -> Word [ctor assoc id: eps] .
  op none : -> Bag [ctor] .
  op {_} : Int -> Bag [ctor] .
  op _;_ : Bag Bag -> Bag [ctor assoc comm id: none] .
  op total : Bag -> Int .
  eq total(none) = 0 .
  eq total({N:Int} ; B:Bag) = N:Int + total(B:Bag) .
  op twice : Int Bag -> Bool .
  eq twice(N:Int, {N:Int} ; {N:Int} ; B:Bag) = true .
  eq twice(N:Int, B:Bag) = false [owise] .
`

type generator struct {
	*rapid.T
	text      strings.Builder
	operators []operator
}

func pick[E any](g *generator, from ...E) E { return rapid.SampledFrom(from).Draw(g.T, "") }

func generated(t *rapid.T) string {
	g := &generator{T: t, operators: slices.Concat(constructors, builtIn)}
	g.operators = append(g.operators, operator{"total", []string{"Bag"}, "Int"}, operator{"twice", []string{"Int", "Bag"}, "Bool"})
	fmt.Fprintf(&g.text, declarations, pick(g, "", "prec 20", "prec 45 gather (e & E)"), pick(g, "", "prec 50", "prec 30"))
	for i := range pick(g, 2, 3, 4, 5) {
		g.function(i)
	}
	g.text.WriteString("endfm\n")
	for range 6 {
		fmt.Fprintf(&g.text, "red %s .\n", g.call(pick(g, g.operators[len(g.operators)-2:]...), nil, 4))
	}
	return g.text.String()
}

func (g *generator) function(number int) {
	f := operator{
		name:   fmt.Sprintf(pick(g, "f%d", "_f%d_", "f%d_by_", "_with_f%d"), number),
		domain: []string{pick(g, "Tree", "List", "Word"), pick(g, sorts...)},
		result: pick(g, sorts...),
	}
	attributes := pick(g, "", "memo", "strat (2 1 0)", "strat (1 0 2 0)")
	if strings.Contains(f.name, "_") {
		attributes += pick(g, "", " prec 10", " prec 41", " prec 70")
	}
	fmt.Fprintf(&g.text, "  op %s : %s -> %s [metadata \"generated\" %s] .\n", f.name, strings.Join(f.domain, " "), f.result, attributes)
	for _, c := range cases[f.domain[0]] {
		other := "X:" + f.domain[1]
		atoms := map[string][]string{} // by sort, the variables and recursive calls that a right side may use
		for _, x := range append(slices.Clone(c.bound), other) {
			_, sort, _ := strings.Cut(x, ":")
			atoms[sort] = append(atoms[sort], x)
		}
		for _, x := range c.smaller {
			atoms[f.result] = append(atoms[f.result], apply(f.name, x, other))
		}
		g.equations(apply(f.name, "("+c.pattern+")", other), f.result, atoms)
	}
	g.operators = append(g.operators, f)
}

func (g *generator) equations(left, sort string, atoms map[string][]string) {
	right := g.term(sort, atoms, 2)
	test := g.term("Bool", atoms, 2)
	switch pick(g, "plain", "both", "owise", "match", "partial") {
	case "plain":
		fmt.Fprintf(&g.text, "  eq %s = %s .\n", left, right)
	case "both":
		fmt.Fprintf(&g.text, "  ceq %s = %s if %s .\n  ceq %[1]s = %[4]s if %[3]s = false .\n", left, right, test, g.term(sort, atoms, 2))
	case "owise":
		fmt.Fprintf(&g.text, "  eq %s = %s [owise] .\n  ceq %[1]s = %[3]s if %s : NzNat .\n", left, right, g.term(sort, atoms, 2), g.term("Int", atoms, 2))
	case "match":
		fmt.Fprintf(&g.text, "  ceq %s = %s if H:Int : T:List := %s /\\ H:Int >= 0 .\n", left, right, g.term("List", atoms, 2))
	case "partial":
		fmt.Fprintf(&g.text, "  ceq %s = %s if %s .\n", left, right, test)
	}
}

func (g *generator) term(sort string, atoms map[string][]string, depth int) string {
	leaves := slices.Concat(atoms[sort], atoms[sort], map[string][]string{"Int": {"0", "1", "2", "-1"}, "Bool": {"true", "false"}}[sort])
	var fitting []operator
	for _, op := range g.operators {
		if op.result == sort && op.domain == nil {
			leaves = append(leaves, op.name)
		} else if op.result == sort {
			fitting = append(fitting, op)
		}
	}
	switch choice := pick(g, "call", "call", "call", "leaf", "if"); {
	case depth == 0 || choice == "leaf":
		return pick(g, leaves...)
	case choice == "if":
		return g.call(operator{"if_then_else_fi", []string{"Bool", sort, sort}, sort}, atoms, depth)
	}
	return g.call(pick(g, fitting...), atoms, depth)
}

func (g *generator) call(op operator, atoms map[string][]string, depth int) string {
	var args []string
	for _, sort := range op.domain {
		args = append(args, g.term(sort, atoms, depth-1))
	}
	return apply(op.name, args...)
}

func apply(name string, args ...string) string {
	if !strings.Contains(name, "_") {
		return name + "(" + strings.Join(args, ", ") + ")"
	}
	text := ""
	for i, word := range strings.Split(name, "_") {
		text += " " + word
		if i < len(args) {
			text += " " + args[i]
		}
	}
	return "(" + text + " )"
}
