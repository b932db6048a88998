package sat

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestAgreesWithTryingEveryAssignment(t *testing.T) {
	t.Parallel()
	const variables = 10
	random := rand.New(rand.NewPCG(1, 2))
	answers := map[bool]int{}
	for range 1000 {
		s := New()
		for range variables {
			s.Variable()
		}
		formula := make([][]Literal, 35+random.IntN(20))
		for i := range formula {
			for range 3 {
				formula[i] = append(formula[i], Literal(2+random.IntN(2*variables)))
			}
			s.Add(formula[i]...)
		}
		satisfies := func(holds func(Literal) bool) bool {
			return !slices.ContainsFunc(formula, func(c []Literal) bool { return !slices.ContainsFunc(c, holds) })
		}
		want := false
		for bits := 0; bits < 1<<variables && !want; bits++ {
			want = satisfies(func(l Literal) bool { return bits>>(l.variable()-1)&1 == int(l&1) })
		}
		if got := s.Solve(func(int) bool { return true }); got != want || got && !satisfies(s.Holds) {
			t.Fatalf("%v: solved is %v, and should be %v", formula, got, want)
		}
		answers[want]++
	}
	if answers[true] < 100 || answers[false] < 100 {
		t.Errorf("the formulas are one-sided: %v", answers)
	}
}
