//go:build peer

package peer

// Generated system modules. Their equations are confluent, so Maude's states are the only right ones,
// and no rule makes a term larger or a number greater than 3, so every search ends.

import (
	"fmt"
	"strings"

	"pgregory.net/rapid"
)

const systemDeclarations = `mod SYSTEM is
  pr NAT .
  sorts Red Item Soup Row Stream State .
  subsorts Red < Item < Soup Row .
  ops a b : -> Red [ctor] .
  ops c d : -> Item [ctor] .
  op n : Nat -> Item [ctor] .
  op box : Soup -> Item [ctor %s] .
  op pair : Item Item -> Item [ctor %s] .
  op none : -> Soup [ctor] .
  op __ : Soup Soup -> Soup [ctor assoc comm %s] .
  op nil : -> Row [ctor] .
  op _;_ : Row Row -> Row [ctor assoc %s] .
  op _:_ : Nat Stream -> Stream [ctor strat (1 0)] .
  op from : Nat -> Stream .
  op st : Soup Row Stream -> State [ctor %s] .
  op next : Item -> Item [frozen] .
  vars I J : Item . var R : Red . vars M N : Nat . var S : Soup . var W : Row . var Z : Stream .
  eq from(N) = N : from(s N rem 3) .
  eq next(a) = b . eq next(b) = c . eq next(I) = a [owise] .
`

// systemRules lists kinds of rule. Each %s is an item, drawn afresh.
var systemRules = []string{
	"rl %s => %s",
	"rl %s %s => %s",
	"rl %s %s => %s %s",
	"rl %s ; %s => %s ; %s",
	"rl I I => I",
	"rl R I => next(I) R",
	"rl I ; J => J ; I",
	"rl n(s N) => n(N)",
	"rl n(M) n(N) => n((M + N) rem 4)",
	"rl pair(I, %s) => I",
	"rl pair(I, J) => pair(J, next(I))",
	"rl box(I S) => box(S)",
	"rl box(I) => I",
	"rl st(I S, J ; W, Z) => st(J S, W ; I, Z)",
	"rl st(n(M) S, W, N : Z) => st(n(N) S, W, Z)",
	"crl n(N) => n(s N) if N < 3",
	"crl I J => I if I =/= J /\\ J : Red",
	"crl st(S, W, Z) => st(S':Soup, W, Z) if %s S':Soup := S",
	"crl box(S) => I if S => I",
	"crl box(S) => box(S':Soup) if S => %s S':Soup /\\ S':Soup =/= none",
	"crl pair(I, J) => R if I => R /\\ J => R",
}

var systemGoals = []string{
	"X:State",
	"st(I S, W, Z)",
	"st(S, W ; I ; J, N : Z) such that I =/= J",
	"st(n(N) S, W, Z) such that N > 0",
	"st(S, W, Z) such that R S':Soup := S",
}

func either(t *rapid.T, options ...string) string { return rapid.SampledFrom(options).Draw(t, "") }

func plainItem(t *rapid.T) string { return either(t, "a", "b", "c", "d", "n(0)", "n(2)") }

func anyItem(t *rapid.T) string {
	return withItems(t, either(t, "%s", "%s", "%s", "box(%s %s)", "pair(%s, %s)"))
}

func withItems(t *rapid.T, text string) string {
	for strings.Contains(text, "%s") {
		text = strings.Replace(text, "%s", plainItem(t), 1)
	}
	return text
}

// systemModule draws a module, and a term to start from.
func systemModule(t *rapid.T) (text, start string) {
	text = fmt.Sprintf(systemDeclarations, either(t, "", "frozen"), either(t, "", "comm", "frozen (2)"),
		either(t, "", "id: none"), either(t, "", "id: nil"), either(t, "", "", "frozen (2)"))
	for range rapid.IntRange(1, 5).Draw(t, "rules") {
		text += "  " + withItems(t, either(t, systemRules...)) + " .\n"
	}
	start = fmt.Sprintf("st(%s %s %s, %s ; %s, from(1))", anyItem(t), anyItem(t), plainItem(t), plainItem(t), anyItem(t))
	return text + "endm\n", start
}
