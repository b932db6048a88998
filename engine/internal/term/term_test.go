package term

import (
	"slices"
	"strconv"
	"strings"
	"testing"
)

// algebra has constants c0, c1, … of sort Item, an identity e and a function f of sort All, and op,
// which gives Some where its arguments are. Item < Some < All.
type algebra struct {
	sig             *Signature
	item, some, all *Sort
	constants       []*Term
	identity        *Term
	f, op           *Symbol
}

func newAlgebra(axioms string, constants int) *algebra {
	sig := NewSignature(Maude)
	a := &algebra{sig: sig, item: sig.AddSort("Item"), some: sig.AddSort("Some"), all: sig.AddSort("All")}
	sig.AddSubsort(a.item, a.some)
	sig.AddSubsort(a.some, a.all)
	sig.CloseSorts()
	for i := range constants {
		a.constants = append(a.constants, New(a.declare("c"+strconv.Itoa(i), a.item)))
	}
	a.identity = New(a.declare("e", a.all))
	a.f = a.declare("f", a.all, a.all)
	a.op = a.declare("op", a.all, a.all, a.all)
	a.op.Decls = append(a.op.Decls, Decl{Domain: []*Sort{a.some, a.some}, Range: a.some})
	a.op.Assoc = strings.Contains(axioms, "assoc")
	a.op.Comm = strings.Contains(axioms, "comm")
	a.op.Idem = strings.Contains(axioms, "idem")
	if strings.Contains(axioms, "left") {
		a.op.LeftID = a.identity
	}
	if strings.Contains(axioms, "right") {
		a.op.RightID = a.identity
	}
	return a
}

func (a *algebra) declare(name string, result *Sort, domain ...*Sort) *Symbol {
	return a.sig.Add(&Symbol{Name: name, Arity: len(domain), Decls: []Decl{{Domain: domain, Range: result}}})
}

func show(t *Term) string {
	return Fold(t, func(t *Term, args []string) string {
		return strings.TrimSuffix(t.Sym.Name+"("+strings.Join(args, ",")+")", "()")
	})
}

func TestCanonicalFormsUnderEachAxiom(t *testing.T) {
	t.Parallel()
	for axioms, want := range map[string]string{
		"":                      "op(op(c1,e),op(c0,op(e,c1)))",
		"comm":                  "op(op(c0,op(c1,e)),op(c1,e))",
		"left":                  "op(op(c1,e),op(c0,c1))",
		"right":                 "op(c1,op(c0,op(e,c1)))",
		"assoc":                 "op(c1,e,c0,e,c1)",
		"assoc left right":      "op(c1,c0,c1)",
		"assoc comm left":       "op(c0,c1,c1)",
		"assoc comm idem right": "op(c0,c1)",
	} {
		a := newAlgebra(axioms, 2)
		op := func(left, right *Term) *Term { return Canonical(a.op, left, right) }
		got := op(op(a.constants[1], a.identity), op(a.constants[0], op(a.identity, a.constants[1])))
		if show(got) != want {
			t.Errorf("%q: got %s, want %s", axioms, show(got), want)
		}
	}
}

func TestGroupedKeepsChosenArgumentsWhole(t *testing.T) {
	t.Parallel()
	a := newAlgebra("assoc", 2)
	kept := Canonical(a.op, a.constants[0], a.constants[1])
	opened := Canonical(a.op, a.constants[1], a.constants[1])
	grouped := Grouped(a.op, []*Term{kept, opened}, func(t *Term) bool { return t == kept })
	if got := show(grouped); got != "op(op(c0,c1),c1,c1)" || grouped.IsFlat() {
		t.Errorf("got %s", got)
	}
	if got := show(New(a.op, grouped, kept).Regrouped()); got != "op(c0,c1,c1,c1,c0,c1)" {
		t.Errorf("regrouped to %s", got)
	}
}

func TestTheLeastOverloadGivesTheSort(t *testing.T) {
	t.Parallel()
	a := newAlgebra("assoc", 1)
	c := a.constants[0]
	narrow := New(a.op, c, c, c)
	wide := New(a.op, c, c, New(a.f, c))
	if narrow.Sort != a.some || narrow.LeastDecl() != 1 || wide.Sort != a.all {
		t.Errorf("got %s and %s", narrow.Sort.Name, wide.Sort.Name)
	}
	if a.sig.AddSubsort(a.all, a.item) {
		t.Error("a cycle of subsorts was accepted")
	}
	if meet := a.sig.Meet(a.all, a.some); meet != a.some || a.item.Kind.Name != "[All]" {
		t.Errorf("got the meet %s in the kind %s", meet.Name, a.item.Kind.Name)
	}
}

func TestEveryParentSeesARewriteUntilItIsUndone(t *testing.T) {
	t.Parallel()
	a := newAlgebra("", 1)
	redex := New(a.f, a.identity)
	parent := New(a.op, redex, redex)
	before := redex.State()
	redex.Forward(a.constants[0])
	if got := show(parent); got != "op(c0,c0)" || parent.Link(0) != redex {
		t.Errorf("got %s", got)
	}
	redex.Restore(before)
	if got := show(parent); got != "op(f(e),f(e))" {
		t.Errorf("restored to %s", got)
	}
}

func TestPositions(t *testing.T) {
	t.Parallel()
	a := newAlgebra("", 2)
	whole := New(a.op, New(a.f, a.constants[0]), a.identity)
	var visited []string
	for position := range whole.Subterms() {
		visited = append(visited, position.String())
	}
	if !slices.Equal(visited, []string{"root", "1", "1.1", "2"}) || whole.At(Position{2, 1}) != nil {
		t.Errorf("visited %v", visited)
	}
	if got := show(whole.Replace(Position{1, 1}, a.constants[1])); got != "op(f(c1),e)" || show(whole) != "op(f(c0),e)" {
		t.Errorf("replacing gave %s, and left %s", got, show(whole))
	}
}

// As trees these graphs have 2^200 nodes.
func TestSharedGraphsAreComparedAsGraphs(t *testing.T) {
	t.Parallel()
	a := newAlgebra("", 2)
	tower := func(leaf *Term) *Term {
		for range 200 {
			leaf = New(a.op, leaf, leaf)
		}
		return leaf
	}
	first := tower(a.constants[0])
	if !Equal(first, tower(a.constants[0])) || Compare(first, tower(a.constants[1])) >= 0 || first.Size(1000) != 1000 {
		t.Error("the towers were compared or measured wrongly")
	}
}

func TestAnnotationsGiveRegions(t *testing.T) {
	t.Parallel()
	strat := append(Indices(1, -2, -1), Item{Rule: "alpha"}, Item{})
	got := []Region{strat.Region(1), strat.Region(2), strat.Region(3)}
	if !slices.Equal(got, []Region{Positive, OnDemand, Lazy}) || strat.String() != "(1 -2 -1 alpha 0)" {
		t.Errorf("%s gives %v", strat, got)
	}
}
