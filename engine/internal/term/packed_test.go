package term

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// checkRope fails unless a part is a balanced tree whose counts and marks are right.
func checkRope(t *testing.T, part *Term) {
	t.Helper()
	if part.Sym == leafSymbol {
		loose := slices.ContainsFunc(part.args, func(arg *Term) bool { return !arg.IsSettled() })
		if part.count() != len(part.args) || part.count() > leafSize || part.IsSettled() && loose {
			t.Fatalf("a leaf of %d arguments is wrong", len(part.args))
		}
		return
	}
	left := part.args[0]
	right := part.args[1]
	if skew := left.height() - right.height(); skew*skew > 1 || part.count() != left.count()+right.count() {
		t.Fatalf("a branch has parts of heights %d and %d", left.height(), right.height())
	}
	checkRope(t, left)
	checkRope(t, right)
}

// checkPacked fails unless a term is what a slice of the same arguments gives.
func checkPacked(t *testing.T, got *Term, args []*Term) {
	t.Helper()
	want := Canonical(got.Sym, slices.Clone(args)...)
	if show(got) != show(want) || got.Sort != want.Sort || !Equal(got, want) {
		t.Fatalf("got %s: %s\nwant %s: %s", got.Sort.Name, show(got), want.Sort.Name, show(want))
	}
	for i := 0; i < want.Arity(); i += 7 {
		if got.NextLoose(i) != want.NextLoose(i) || got.Row().NextRepeat(i) != want.Row().NextRepeat(i) {
			t.Fatalf("from %d, the next loose or repeated argument of %s is wrong", i, show(got))
		}
	}
	if got.IsPacked() {
		checkRope(t, got.args[0])
	}
}

// edited makes one random change to a long term. It also returns the arguments that the result should have.
func (a *algebra) edited(random *rand.Rand, long *Term) (*Term, []*Term) {
	args := long.Args()
	constant := a.constants[random.IntN(len(a.constants))]
	i := random.IntN(len(args))
	switch choice := random.IntN(8); {
	case len(args) < packFrom:
		return Canonical(a.op, long, long), slices.Concat(args, args)
	case choice == 0 || len(args) > 300:
		from := i / 4
		return long.Row().Slice(from, len(args)-from).Under(a.op), args[from : len(args)-from]
	case choice == 1:
		return long.Row().Without(i).Under(a.op), slices.Delete(args, i, i+1)
	case choice == 2:
		return Canonical(a.op, long, a.identity, long), slices.Concat(args, args)
	case choice == 3:
		call := New(a.f, constant)
		return Canonical(a.op, call, long), slices.Insert(args, 0, call)
	case choice == 4 && long.NextLoose(0) < len(args):
		values := []*Term{constant, a.identity, Canonical(a.op, constant, constant)}
		long.Arg(long.NextLoose(0)).Forward(values[random.IntN(len(values))])
		return long.Regrouped(), long.Args()
	default:
		return Canonical(a.op, long, constant), append(args, constant)
	}
}

func TestAPackedNodeBehavesAsAFlatOne(t *testing.T) {
	t.Parallel()
	for _, axioms := range []string{"assoc left right", "assoc comm left right"} {
		a := newAlgebra(axioms, 150)
		for _, constant := range a.constants {
			constant.Mark.Flags = SettledFlag
		}
		random := rand.New(rand.NewPCG(1, 2)) //nolint:gosec // a test's seeded choices
		long := Canonical(a.op, slices.Clone(a.constants)...)
		packed := 0
		for range 600 {
			long.Pack()
			if long.IsPacked() {
				packed++
			}
			next, args := a.edited(random, long)
			checkPacked(t, next, args)
			long = next
		}
		if packed < 300 {
			t.Errorf("%s: only %d of the terms were packed", axioms, packed)
		}
	}
}
