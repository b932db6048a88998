package match_test

import (
	"errors"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lazuli/engine/internal/generate"
	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/match"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// algebra has constants of sort Item, and f and op on All, which is above it.
type algebra struct {
	sig       *term.Signature
	item, all *term.Sort
	constants []*term.Term
	f, op     *term.Symbol
}

func newAlgebra(axioms string, constants int) *algebra {
	sig := term.NewSignature(term.Maude)
	a := &algebra{sig: sig, item: sig.AddSort("Item"), all: sig.AddSort("All")}
	sig.AddSubsort(a.item, a.all)
	sig.CloseSorts()
	declare := func(name string, result *term.Sort, domain ...*term.Sort) *term.Symbol {
		return sig.Add(&term.Symbol{Name: name, Arity: len(domain), Decls: []term.Decl{{Domain: domain, Range: result}}})
	}
	for i := range constants {
		a.constants = append(a.constants, term.New(declare("c"+strconv.Itoa(i), a.item)))
	}
	identity := term.New(declare("e", a.all))
	a.f = declare("f", a.item, a.all)
	a.op = declare("op", a.all, a.all, a.all)
	has := func(axiom string) bool { return slices.Contains(strings.Fields(axioms), axiom) }
	a.op.Assoc = has("assoc")
	a.op.Comm = has("comm")
	a.op.Idem = has("idem")
	if has("left") {
		a.op.LeftID = identity
	}
	if has("right") {
		a.op.RightID = identity
	}
	if has("left") || has("right") {
		a.constants = append(a.constants, identity)
	}
	return a
}

func (a *algebra) draw(t *rapid.T, depth int, leaves []*term.Term) *term.Term {
	switch shape := rapid.IntRange(0, 4).Draw(t, "shape"); {
	case depth == 0 || shape == 4:
		return rapid.SampledFrom(leaves).Draw(t, "leaf")
	case shape == 3:
		return term.New(a.f, a.draw(t, depth-1, leaves))
	}
	return term.Canonical(a.op, a.draw(t, depth-1, leaves), a.draw(t, depth-1, leaves))
}

func (a *algebra) variable(name string, sort *term.Sort) *term.Term {
	return term.New(a.sig.Variable(name, sort))
}

func (a *algebra) rule(lhs *term.Term) *module.Rule {
	return module.New("M", a.sig, []*module.Rule{{LHS: lhs, RHS: lhs}}).Rules[0]
}

func show(t *term.Term) string {
	return term.Fold(t, func(t *term.Term, args []string) string {
		return strings.TrimSuffix(t.Sym.Name+"("+strings.Join(args, ",")+")", "()")
	})
}

func TestEveryInstanceMatchesAndEveryMatchIsAnInstance(t *testing.T) {
	t.Parallel()
	for _, axioms := range []string{
		"", "comm", "left", "right", "left right", "idem", "comm idem", "comm left right", "comm left right idem",
		"assoc", "assoc left", "assoc right", "assoc left right", "assoc comm", "assoc comm left right",
		"assoc comm idem", "assoc comm left right idem",
	} {
		t.Run(axioms, func(t *testing.T) {
			a := newAlgebra(axioms, 3)
			leaves := append([]*term.Term{a.variable("X", a.all), a.variable("Y", a.all), a.variable("I", a.item)}, a.constants...)
			generate.Check(t, 300, func(t *rapid.T) {
				rule := a.rule(a.draw(t, 2, leaves))
				var values []*term.Term
				for _, x := range rule.Variables {
					values = append(values, a.draw(t, 1, a.constants))
					if x.Name == "I" {
						values[len(values)-1] = rapid.SampledFrom(a.constants[:3]).Draw(t, "item")
					}
				}
				subject := rule.LHS.Substitute(values)
				var s match.Search
				s.Start(rule.LHS, subject, make([]*term.Term, len(values)), false)
				matches := 0
				for found, _ := s.Next(); found; found, _ = s.Next() {
					matches++
					if !term.Equal(rule.LHS.Substitute(s.Bindings), subject) {
						t.Fatalf("%s matched %s as %s", show(rule.LHS), show(subject), show(rule.LHS.Substitute(s.Bindings)))
					}
				}
				// Under assoc an argument is matched once, even with idem, and a one-sided identity that
				// was dropped from inside a variable's value is not put back.
				dropped := (a.op.LeftID == nil) != (a.op.RightID == nil) && slices.ContainsFunc(values, func(v *term.Term) bool {
					return v.Sym == a.op && strings.Contains(show(v), "e")
				})
				if matches == 0 && (!a.op.Assoc || !a.op.Idem && !dropped) {
					t.Fatalf("%s does not match its instance %s", show(rule.LHS), show(subject))
				}
			})
		})
	}
}

func TestExtensionLeavesTheRest(t *testing.T) {
	t.Parallel()
	for axioms, want := range map[string]string{"assoc": "c0 | c3", "assoc comm": " | c0 c3"} {
		a := newAlgebra(axioms, 4)
		var s match.Search
		s.Start(term.Canonical(a.op, a.constants[1], a.constants[2]), term.Canonical(a.op, slices.Clone(a.constants)...), nil, true)
		found, _ := s.Next()
		names := func(terms []*term.Term) string {
			var all []string
			for _, t := range terms {
				all = append(all, show(t))
			}
			return strings.Join(all, " ")
		}
		if got := names(s.Before) + " | " + names(s.After); !found || got != want {
			t.Errorf("%s: found %v with the rest %q, want %q", axioms, found, got, want)
		}
	}
}

func TestHardMatchEndsAtTheLimit(t *testing.T) {
	t.Parallel()
	a := newAlgebra("assoc comm", 40)
	rule := a.rule(term.Canonical(a.op, a.variable("X", a.all), a.variable("Y", a.all), a.variable("Z", a.all)))
	var s match.Search
	s.Start(rule.LHS, term.Canonical(a.op, a.constants...), make([]*term.Term, 3), false)
	s.SpendSteps(limits.MatchSteps - 1000)
	found, err := s.Next()
	for found {
		found, err = s.Next()
	}
	if exceeded := limits.Exceeded(""); !errors.As(err, &exceeded) {
		t.Fatalf("got %v, want a limit", err)
	}
}
