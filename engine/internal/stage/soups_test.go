package stage_test

// Wide programs seldom rewrite a part of a list, or move a contractum within one. These programs do
// little else: a few short rules over one list or multiset, and a start term made of the same elements.

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lazuli/engine"
	"lazuli/engine/internal/generate"
	"lazuli/engine/internal/load"
)

func TestStepsAndReasonsUnderAxioms(t *testing.T) {
	t.Parallel()
	seen := map[string]int{}
	generate.Check(t, 150, func(t *rapid.T) {
		r := drawSoup(t, seen)
		if r == nil {
			return
		}
		r.scenes(func(previous, s *scene) {
			r.checkStep(previous, s)
			r.checkReasons(s)
		})
	})
	wantSeen(t, seen, "equation", "transition", "moved", "extension", "list variable", "shape", "frozen", "bound")
}

func drawSoup(t *rapid.T, seen map[string]int) *run {
	axioms := rapid.SampledFrom([]string{"assoc comm", "assoc comm id: nil", "assoc", "assoc id: nil"}).Draw(t, "axioms")
	text := `mod MAIN is sorts E S . subsort E < S . ops a b d : -> E . op nil : -> S . op w : S -> E .
		op c : S S -> E [frozen (2)] . op __ : S S -> S [` + axioms + `] . var X : E . var L : S .`
	for i := range rapid.IntRange(1, 3).Draw(t, "rules") {
		text += "\n" + drawSoupRule(t, i+1, strings.Contains(axioms, "id:"))
	}
	text += "\nendm"
	t.Log("\n" + text)
	main, problem := load.Load(load.Source{Text: text}).Module("MAIN")
	if problem != nil || main.Broken {
		t.Fatalf("the program does not load: %v", problem)
	}
	elements := []string{"a", "a", "b", "d", "w(a)", "w(a b)", "w(b a d)", "c(b a, a b)"}
	start := drawList(t, elements, 2, 5)
	t.Log("term:", start)
	r := &run{T: t, oracle: oracle{Module: main.Runnable()}, seen: seen}
	r.program = &generate.Program{Text: text, Loaded: main, Module: main.Runnable()}
	r.command = rapid.SampledFrom([]string{"rew", "frew", "rew [2]"}).Draw(t, "command")
	return r.watch(start, rapid.SampledFrom(engine.Strategies()).Draw(t, "strategy").ID)
}

func drawSoupRule(t *rapid.T, number int, hasIdentity bool) string {
	left := rapid.SampledFrom([]string{"a", "b", "a b", "a a", "b X", "X X", "w(X)", "w(a L)", "w(L) a", "w(L X)"}).Draw(t, "left")
	elements := []string{"a", "b", "d", "w(d)"}
	for _, variable := range []string{"X", "L"} {
		if strings.Contains(left, variable) {
			elements = append(elements, variable, variable, "w("+variable+")")
		}
	}
	if hasIdentity {
		elements = append(elements, "nil")
	}
	right := drawList(t, elements, 1, 2)
	isEquation := rapid.IntRange(0, 2).Draw(t, "kind") == 2
	if isEquation {
		return fmt.Sprintf("eq %s = %s .", left, right)
	}
	return fmt.Sprintf("rl [t%d] : %s => %s .", number, left, right)
}

func drawList(t *rapid.T, elements []string, fewest, most int) string {
	return strings.Join(rapid.SliceOfN(rapid.SampledFrom(elements), fewest, most).Draw(t, "list"), " ")
}
