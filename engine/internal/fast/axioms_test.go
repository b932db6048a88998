package fast

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lazuli/engine/internal/generate"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/strategy"
)

// theory is an operator with axioms, with its variables for several elements and for one.
type theory struct {
	operator, identity string
	collectors         []string
	associative        bool
}

var theories = []theory{
	{";", "nil", []string{"List", "NeList"}, true},
	{":", "", []string{"Run"}, true},
	{"&&", "none", []string{"Bag", "NeBag", "Maybe"}, true},
	{"%", "", []string{"Soup"}, true},
	{"!", "void", []string{"Set"}, true},
	{"@", "", []string{"Any"}, false},
	{"#", "unit", []string{"Any"}, false},
	{"~", "unit", []string{"Any"}, false},
}

// Everything has one kind, so that collections nest in one another. `odd` looks at a whole term and fails for
// some, and `show` keeps the bindings, so a match that is found out of turn changes the result or the count.
const theoriesSignature = `
  protecting INT . protecting QID .
  sorts Elt NeList List Run Maybe NeBag Bag Soup Set Any .
  subsorts Int Qid < Elt < NeList Run Maybe NeBag Soup Set < Any .
  subsorts NeList < List < Any . subsorts Maybe NeBag < Bag < Any .
  ops a b c : -> Elt . op w : Any -> Elt . op kv : Elt Any -> Elt . op unit : -> Any .
  op nil : -> List . op _;_ : List List -> List [assoc id: nil] .
  op _;_ : NeList List -> NeList [ditto] . op _;_ : List NeList -> NeList [ditto] .
  op _:_ : Run Run -> Run [assoc] .
  op none : -> Maybe . op _&&_ : Bag Bag -> Bag [assoc comm id: none] . op _&&_ : NeBag Bag -> NeBag [ditto] .
  op _%_ : Soup Soup -> Soup [assoc comm] .
  op void : -> Set . op _!_ : Set Set -> Set [assoc comm idem id: void] .
  op _@_ : Any Any -> Any [comm] .
  op _#_ : Any Any -> Any [comm id: unit] .
  op _~_ : Any Any -> Any [id: unit] .
  op show : Any Any -> Elt . op same : Any -> Any . op f : Any Any -> Any . op odd : Any -> Bool .
  op later : Any -> Elt [strat (0)] .
  eq same(X:Any) = X:Any .
  eq odd(a) = true . eq odd(1) = true . eq odd(b && X:Bag) = true . eq odd(X:List ; b) = true .
  eq odd(w(X:Any)) = odd(X:Any) . eq odd(X:Any) = false [owise] .
`

// theoryWriter draws rules whose patterns have operators with axioms.
type theoryWriter struct {
	writer
	theory theory // that most patterns and terms have
	bound  []string
}

func (w *theoryWriter) someTheory() theory {
	if w.below(4) > 0 {
		return w.theory
	}
	return theories[w.below(len(theories))]
}

func (w *theoryWriter) applied(th theory, most int, argument func() string) string {
	count := 2
	if th.associative {
		count += w.below(most - 1)
	}
	args := make([]string, count)
	for i := range args {
		args[i] = argument()
	}
	return "(" + strings.Join(args, " "+th.operator+" ") + ")"
}

func (w *theoryWriter) newVariable(sort string) string {
	if len(w.bound) > 0 && w.below(6) == 0 {
		return w.pick(w.bound)
	}
	w.bound = append(w.bound, fmt.Sprintf("V%d:%s", len(w.bound), sort))
	return w.bound[len(w.bound)-1]
}

func (w *theoryWriter) elementPattern(depth int) string {
	switch choice := w.below(10); {
	case choice < 2:
		return w.pick([]string{"a", "b", "1", "'x"})
	case choice < 4:
		return "kv(" + w.newVariable("Elt") + ", " + w.newVariable("Any") + ")"
	case choice < 5 && depth > 0:
		return "w(" + w.theoryPattern(w.someTheory(), depth-1) + ")"
	case choice < 6:
		return "s " + w.newVariable("Nat")
	}
	return w.newVariable(w.pick([]string{"Elt", "Elt", "Int"}))
}

func (w *theoryWriter) theoryPattern(th theory, depth int) string {
	return w.applied(th, 3, func() string {
		if w.below(5) < 2 {
			return w.newVariable(w.pick(th.collectors))
		}
		return w.elementPattern(depth)
	})
}

func (w *theoryWriter) element(depth int) string {
	switch choice := w.below(12); {
	case choice < 2:
		return "kv(" + w.element(0) + ", " + w.element(0) + ")"
	case choice < 4 && depth > 0:
		return "w(" + w.collection(w.someTheory(), depth-1) + ")"
	case choice < 5:
		return "same(" + w.element(0) + ")"
	case choice < 6 && w.below(8) == 0:
		return "later(same(" + w.element(0) + "))"
	}
	return w.pick([]string{"a", "b", "c", "0", "1", "1", "2", "-1", "'x", "'y", "18446744073709551616"})
}

func (w *theoryWriter) collection(th theory, depth int) string {
	if w.below(8) == 0 {
		return w.element(depth)
	}
	return w.applied(th, 6, func() string { return w.element(depth) })
}

// boundTerm draws a term over the variables bound so far.
func (w *theoryWriter) boundTerm() string {
	leaf := func() string {
		switch choice := w.below(8); {
		case len(w.bound) == 0 || choice == 0:
			return w.element(0)
		case choice == 1:
			return "same(" + w.pick(w.bound) + ")"
		}
		return w.pick(w.bound)
	}
	if w.below(2) == 0 {
		return leaf()
	}
	return w.applied(w.someTheory(), 3, leaf)
}

func (w *theoryWriter) statement(keyword, left, arrow string, right func() string) string {
	var conditions []string
	for range max(w.below(4)-1, 0) {
		subject := w.boundTerm()
		if w.below(4) == 0 {
			conditions = append(conditions, w.theoryPattern(w.someTheory(), 0)+" := "+subject)
		} else {
			conditions = append(conditions, "odd("+subject+")")
		}
	}
	text := keyword + " " + left + " " + arrow + " " + right()
	if conditions != nil {
		text = "c" + text + " if " + strings.Join(conditions, ` /\ `)
	}
	w.bound = nil
	return "  " + text + " ."
}

func (w *theoryWriter) bindings() string {
	shown := w.boundTerm()
	for _, variable := range w.bound {
		shown = "show(" + variable + ", " + shown + ")"
	}
	return shown
}

func (w *theoryWriter) module() string {
	lines := []string{"mod THEORIES is" + theoriesSignature}
	for range 1 + w.below(3) {
		left := "f(" + w.newVariable(w.pick([]string{"Any", "Elt"})) + ", " + w.theoryPattern(w.theory, 1) + ")"
		lines = append(lines, w.statement("eq", left, "=", w.bindings))
	}
	if w.below(3) == 0 {
		lines = append(lines, w.statement("eq", w.topPattern(), "=", w.boundTerm))
	}
	for range 1 + w.below(2) {
		lines = append(lines, w.statement("rl", w.topPattern(), "=>", w.boundTerm))
	}
	lines = append(lines, w.statement("rl", w.pick([]string{"c", "w(a)", "kv(b, 1)"}), "=>", w.boundTerm))
	return strings.Join(append(lines, "endm"), "\n")
}

// topPattern draws a left side under the theory's operator that cannot collapse to a variable.
func (w *theoryWriter) topPattern() string {
	args := []string{w.pick([]string{"a", "b", "w(a)"}), w.newVariable(w.pick(append([]string{"Elt"}, w.theory.collectors...)))}
	if w.theory.associative && w.below(2) == 0 {
		args = append(args, w.elementPattern(0))
	}
	first := w.below(len(args))
	return strings.Join(append(args[first:], args[:first]...), " "+w.theory.operator+" ")
}

func TestMatchesModuloAxiomsAgree(t *testing.T) {
	t.Parallel()
	for _, th := range theories {
		t.Run(th.operator, func(t *testing.T) {
			t.Parallel()
			var n tally
			generate.Check(t, cases, func(t *rapid.T) {
				w := &theoryWriter{writer: writer{T: t}, theory: th}
				source := w.module()
				t.Log(source)
				m := loadModule(t, source)
				for range 4 {
					call := read(t, m, "f("+w.element(0)+", "+w.collection(th, 1)+")")
					n.agree(t, m.Runnable(), call, someWay(t, strategy.Options{MaxRewrites: 300}))
				}
				state := read(t, m, w.collection(th, 1))
				t.Log(printer.Term(state))
				n.agree(t, m.Runnable(), state, someWay(t, strategy.Options{MaxRewrites: 300, Rew: true, Bound: w.below(8)}))
				n.agreeOnSpace(t, m.Runnable(), state, someWay(t, strategy.Options{MaxRewrites: 300}))
			})
			n.require(t, 30)
		})
	}
}

// shuffles works on a list and a bag in a way that a linear congruential generator decides.
const shuffles = `fmod SHUFFLES is
  protecting LIST{Nat} . protecting SET{Nat} . protecting MAP{Nat, Nat} * (op _,_ to _;_, op empty to blank) .
  sorts Bag All . subsort Nat < Bag .
  op none : -> Bag . op _&&_ : Bag Bag -> Bag [assoc comm id: none] .
  op next : Nat -> Nat .
  op list : Nat Nat List{Nat} -> List{Nat} . op change : Nat Nat List{Nat} -> List{Nat} .
  op bag : Nat Nat Bag -> Bag . op change : Nat Nat Bag Bag -> Bag .
  op set : Nat Nat Set{Nat} -> Set{Nat} . op map : Nat Nat Map{Nat, Nat} -> Map{Nat, Nat} .
  vars N R X Y : Nat . vars L K : List{Nat} . vars B C : Bag . var S : Set{Nat} . var M : Map{Nat, Nat} .
  eq next(R) = (R * 75 + 74) rem 65537 .
  eq list(0, R, L) = L .
  eq list(s N, R, L) = list(N, next(R), change(R rem 8, R rem 97, L)) .
  eq change(0, X, Y L) = L X Y .
  eq change(1, X, L Y) = Y X L .
  eq change(2, X, L X K) = K L X .
  ceq change(3, X, L) = L X L if X < 12 .
  eq change(4, X, Y N L) = L .
  eq change(5, X, L) = L X .
  eq change(N, X, L) = X L [owise] .
  eq bag(0, R, B) = B .
  eq bag(s N, R, B) = bag(N, next(R), change(R rem 6, R rem 211, B, bag(N rem 12, R + 1, none))) .
  eq change(0, X, X && B, C) = B .
  eq change(1, X, Y && Y && B, C) = X && B .
  eq change(2, X, B, C) = B && C .
  eq change(3, X, B && C, C) = B .
  eq change(N, X, B, C) = X && B [owise] .
  eq set(0, R, S) = S .
  eq set(s N, R, S) = set(N, next(R), if 3 divides R then delete(R rem 200, S) else insert(R rem 200, S) fi) .
  eq map(0, R, M) = M .
  eq map(s N, R, M) = map(N, next(R), insert(R rem 200, if $hasMapping(M, R rem 7) then M[R rem 7] + 1 else N fi, M)) .
endfm`

// longShuffles has calls that want a seed. Their collections grow to over a hundred elements, so that the
// trees are rotated, cut and balanced anew.
var longShuffles = []string{"list(300, %d, nil)", "bag(40, %d, none)", "set(150, %d, empty)", "map(100, %d, blank)"}

func TestLongListsAndBagsAgree(t *testing.T) {
	t.Parallel()
	m := loadModule(t, shuffles)
	var n tally
	generate.Check(t, 1+cases/50, func(t *rapid.T) {
		seed := rapid.IntRange(1, 60000).Draw(t, "seed")
		for _, form := range longShuffles {
			start := read(t, m, fmt.Sprintf(form, seed))
			n.agree(t, m.Runnable(), start, strategy.Options{MaxRewrites: 1_000_000, Share: machine.ShareSubterms})
		}
	})
	n.require(t, 100)
}

func TestAListThatCollapsesThroughASharedNodeAgrees(t *testing.T) {
	t.Parallel()
	const lists = `fmod LISTS is sorts E S . subsort E < S .
		ops a b yes no : -> E .   op nil : -> S .   op __ : S S -> S [assoc id: nil] .
		ops f g : S S -> E [strat (1 0)] .   op t : S -> E [strat (0)] .   vars K L : S .
		eq a = nil .   eq t(K) = f(K, K b) .
		eq f(nil, b) = yes .     eq f(K, L) = no [owise] .
		eq g(nil, X:E) = yes .   eq g(K, L) = no [owise] .
	endfm`
	for _, text := range []string{"f(a, a b)", "g(a, a b)", "t(a)"} {
		m, start := parse(t, lists, text)
		new(tally).everyWay(t, m, start, strategy.Options{})
	}
}
