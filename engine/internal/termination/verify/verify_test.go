package verify

import (
	"math/rand/v2"
	"slices"
	"testing"

	"lazuli/engine/internal/termination/proof"
)

// value evaluates a term directly, and a fact to 1 or 0. A division by zero gives 7, as it may give anything.
func value(t *term, values map[*variable]int) int {
	if t.Variable != nil {
		return values[t.Variable]
	}
	args := []int{0, 0}
	for i, arg := range t.Args {
		args[i] = value(arg, values)
	}
	a := args[0]
	b := args[1]
	truth := func(holds bool) int {
		if holds {
			return 1
		}
		return 0
	}
	results := [...]int{
		proof.Numeral: t.Op.Value, proof.Successor: a + 1, proof.Predecessor: a - 1, proof.Negation: -a, proof.Absolute: max(a, -a),
		proof.Sum: a + b, proof.Difference: a - b, proof.Distance: max(a-b, b-a), proof.Product: a * b,
		proof.Minimum: min(a, b), proof.Maximum: max(a, b), proof.Quotient: 7, proof.Remainder: 7,
		proof.Less: truth(a < b), proof.AtMost: truth(a <= b), proof.Equal: truth(a == b), proof.Unequal: truth(a != b),
		proof.And: a & b, proof.Or: a | b,
	}
	if b != 0 {
		results[proof.Quotient] = a / b
		results[proof.Remainder] = a % b
	}
	return results[t.Op.Meaning]
}

func TestFactsThatHoldTogetherAreNeverCalledContradictory(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(1, 2))
	x := &variable{Integer: true}
	y := &variable{Integer: true}
	var number func(depth int) *term
	number = func(depth int) *term {
		if depth == 0 || random.IntN(3) == 0 {
			return []*term{proof.Var(x), proof.Var(y), proof.Number(random.IntN(7) - 3)}[random.IntN(3)]
		}
		meaning := proof.Successor + proof.Meaning(random.IntN(int(proof.Observation-proof.Successor)))
		if meaning < proof.Sum {
			return proof.Compute(meaning, number(depth-1))
		}
		return proof.Compute(meaning, number(depth-1), number(depth-1))
	}
	comparison := func() *term { return proof.Compute(proof.Less+proof.Meaning(random.IntN(4)), number(2), number(0)) }
	contradictions := 0
	for range 400 {
		facts := []*term{comparison(), proof.Compute(proof.And+proof.Meaning(random.IntN(2)), comparison(), comparison())}
		if !Contradictory(facts) {
			continue
		}
		contradictions++
		for n := range 11 * 11 {
			values := map[*variable]int{x: n/11 - 5, y: n%11 - 5}
			if !slices.ContainsFunc(facts, func(fact *term) bool { return value(fact, values) == 0 }) {
				t.Fatalf("facts that hold of %d and %d are called contradictory", values[x], values[y])
			}
		}
	}
	if contradictions < 60 {
		t.Errorf("only %d contradictions were found", contradictions)
	}
}

// The system is f(s(x)) → f(g(x)) with a rule for g, on which it depends whether that ends.
func TestAnInterpretationMustRespectTheUsableRules(t *testing.T) {
	t.Parallel()
	unary := func() *op { return &op{Arity: 1, Replacing: []bool{true}, Finished: []bool{false}} }
	f := unary()
	g := unary()
	s := unary()
	for _, o := range []*op{f, g} {
		o.Marked = unary()
		o.Marked.Unmarked = o
	}
	x := newVariable()
	recursive := &pair{LHS: proof.Apply(f.Marked, proof.Apply(s, x)), RHS: proof.Apply(f.Marked, proof.Apply(g, x))}
	plus := func(n int) []proof.Polynomial {
		return []proof.Polynomial{{{Coefficient: 1, Factors: []int{0}}, {Coefficient: n}}}
	}
	proofFor := func(resultOfG *term) *proof.Proof {
		return &proof.Proof{
			System: &proof.System{Unhide: &op{}, Rules: []*rule{
				{LHS: proof.Apply(f, proof.Apply(s, x)), RHS: proof.Apply(f, proof.Apply(g, x))},
				{LHS: proof.Apply(g, x), RHS: resultOfG},
			}},
			Pairs: []*pair{recursive, {LHS: recursive.LHS, RHS: proof.Apply(g.Marked, x)}},
			Inferences: []proof.Inference{{Cycle: []*pair{recursive}, Removed: []*pair{recursive}, Interpretation: &proof.Interpretation{
				Dimension: 1, Functions: map[*op][]proof.Polynomial{f.Marked: plus(0), g: plus(0), s: plus(1)},
			}}},
		}
	}
	if err := Proof(proofFor(x)); err != nil {
		t.Errorf("with g(x) → x the proof is right, but: %v", err)
	}
	if Proof(proofFor(proof.Apply(s, proof.Apply(s, x)))) == nil {
		t.Error("a proof is accepted in which g makes the measure grow")
	}
}

// The pair is f(M ; N) → f(N ; M) where M > N.
func TestASortingMustExchangeSingleElements(t *testing.T) {
	t.Parallel()
	empty := proof.Apply(&op{Identity: true})
	list := &op{Arity: 2, Replacing: []bool{true, true}, Assoc: true, LeftID: empty, RightID: empty}
	f := &op{Arity: 1, Replacing: []bool{true}}
	for _, c := range []struct {
		name     string
		sort     *proof.Sort
		accepted bool
	}{
		{"an element", &proof.Sort{Solid: true}, true},
		{"the identity", &proof.Sort{}, false},
		{"a list", &proof.Sort{Solid: true, Heads: map[*op]bool{list: true}}, false},
	} {
		m := proof.Var(&variable{Integer: true, Sort: c.sort})
		n := proof.Var(&variable{Integer: true, Sort: c.sort})
		cycle := []*pair{{
			LHS: proof.Apply(f, proof.Apply(list, m, n)), RHS: proof.Apply(f, proof.Apply(list, n, m)),
			Facts: []*term{proof.Compute(proof.Less, n, m)},
		}}
		err := Arithmetic(proof.Inference{Cycle: cycle, Removed: cycle, Sorting: &proof.Sorting{}})
		if (err == nil) != c.accepted {
			t.Errorf("where a variable may be %s, the checker says: %v", c.name, err)
		}
	}
}
