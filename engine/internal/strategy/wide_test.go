package strategy

// The properties of theorems_test.go that do not depend on a program's being plain, on wide programs.

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"lazuli/engine/internal/generate"
	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/term"
)

const (
	widePrograms    = 100
	termsPerProgram = 4
	wideRewrites    = 60
)

var (
	sharings = []machine.Sharing{machine.ShareNone, machine.ShareVariables, machine.ShareSubterms}
	dialects = []term.Dialect{term.Maude, term.Maude, term.OBJ, term.CafeOBJ}
)

// checkWide runs a property on a few terms of each program, which has some of the recipe's features.
func checkWide(t *testing.T, recipe generate.Recipe, property func(*rapid.T, *module.Module, *term.Term)) {
	t.Helper()
	generate.Check(t, widePrograms, func(t *rapid.T) {
		drawn := recipe
		drawn.Features = generate.Some(t, recipe.Features)
		if drawn.Dialect == "" {
			drawn.Dialect = rapid.SampledFrom(dialects).Draw(t, "dialect")
		}
		p := generate.Wide(t, drawn)
		for range termsPerProgram {
			property(t, p.Module, p.Term(t))
		}
	})
}

// accepting lists the options once for each strategy that takes the program.
func accepting(m *module.Module, start *term.Term, o Options) []Options {
	var all []Options
	for _, s := range All {
		o.ID = s.ID
		if _, err := Start(m, start, o); err == nil {
			all = append(all, o)
		}
	}
	return all
}

func anyOptions(t *rapid.T) Options {
	return Options{Share: rapid.SampledFrom(sharings).Draw(t, "share"), Norm: rapid.Bool().Draw(t, "norm"), MaxRewrites: wideRewrites}
}

func TestWideOnDemandIsPositiveWithoutNegativeIndices(t *testing.T) {
	t.Parallel()
	recipe := generate.Recipe{Features: generate.AllFeatures, Annotations: generate.PositiveOnly, Terminating: true}
	checkWide(t, recipe, func(t *rapid.T, m *module.Module, start *term.Term) {
		o := anyOptions(t)
		o.ID = "positive"
		want := run(t, m, start, o)
		for _, id := range []string{"on-demand", "nakamura-ogata", "ogata-futatsugi"} {
			o.ID = id
			if got := run(t, m, start, o); !got.same(want) {
				t.Fatalf("%+v: %v\npositive: %v", o, got, want)
			}
		}
	})
}

// matchingEquation returns an ordinary equation without conditions that applies to a term, or nil.
func matchingEquation(m *module.Module, t *term.Term) *module.Rule {
	for _, r := range m.Equations(t.Sym) {
		if !r.Owise && len(r.Conditions) == 0 && Matches(r, t) {
			return r
		}
	}
	return nil
}

func TestWideSettledSubtermsAreNormalForms(t *testing.T) {
	t.Parallel()
	checkWide(t, generate.Recipe{Features: generate.AllFeatures, Terminating: true}, func(t *rapid.T, m *module.Module, start *term.Term) {
		for _, o := range accepting(m, start, anyOptions(t)) {
			r := run(t, m, start, o)
			if r.stop != limits.Done {
				continue
			}
			for _, subterm := range r.term.Subterms() {
				if machine.Has(subterm, machine.Settled) && matchingEquation(m, subterm) != nil {
					t.Fatalf("%+v: %v: %s is settled", o, r, printer.Term(subterm))
				}
			}
		}
	})
}

// A run that is not watched packs lists, shares settled copies and clears marks in its own way.
func TestWideWatchingChangesNothing(t *testing.T) {
	t.Parallel()
	checkWide(t, generate.Recipe{Features: generate.AllFeatures, Terminating: true}, func(t *rapid.T, m *module.Module, start *term.Term) {
		for _, o := range accepting(m, start, anyOptions(t)) {
			quiet := run(t, m, start, o)
			o.Watched = true
			if watched := run(t, m, start, o); !watched.same(quiet) {
				t.Fatalf("%+v\nwatched: %v\nquiet: %v", o, watched, quiet)
			}
		}
	})
}

// A run ends with sharing if the equations terminate, and its result is in canonical form.
func TestWideSharedRunsEndInCanonicalForm(t *testing.T) {
	t.Parallel()
	checkWide(t, generate.Recipe{Features: generate.AllFeatures, Terminating: true}, func(t *rapid.T, m *module.Module, start *term.Term) {
		share := rapid.SampledFrom(sharings[1:]).Draw(t, "share")
		for _, o := range accepting(m, start, Options{Share: share, MaxRewrites: 100_000}) {
			r := run(t, m, start, o)
			if r.stop != limits.Done {
				t.Fatalf("%+v: %s after %d", o, r.stop, r.count)
			}
			if r.term.Size(1000) < 1000 && !term.Equal(r.term, canonicalCopy(r.term)) {
				t.Fatalf("%+v: %v is not canonical", o, r)
			}
		}
	})
}

func canonicalCopy(t *term.Term) *term.Term {
	return term.Fold(t, func(t *term.Term, args []*term.Term) *term.Term {
		if len(args) == 0 {
			return t.WithArgs(nil)
		}
		return term.Canonical(t.Sym, slices.Clone(args)...)
	})
}

// owiseRedexes returns a copy of each term to which a run applies an `owise` equation.
func owiseRedexes(t *rapid.T, m *module.Module, start *term.Term, o Options) []*term.Term {
	o.Watched = true
	running, err := Start(m, start, o)
	if err != nil {
		t.Fatal(err)
	}
	var redexes []*term.Term
	running.Observe = func(e machine.Event) {
		if e.Kind == machine.Rewrite && e.Rule != nil && e.Rule.Owise && e.Rewritten.Redex.Size(200) < 200 {
			redexes = append(redexes, canonicalCopy(e.Rewritten.Redex))
		}
	}
	running.Finish()
	return redexes
}

func TestWideOwiseNeverOvertakesAMatchingEquation(t *testing.T) {
	t.Parallel()
	recipe := generate.Recipe{Features: generate.AllFeatures &^ generate.Memberships, Dialect: term.Maude, Terminating: true}
	checkWide(t, recipe, func(t *rapid.T, m *module.Module, start *term.Term) {
		for _, o := range accepting(m, start, anyOptions(t)) {
			for _, redex := range owiseRedexes(t, m, start, o) {
				if r := matchingEquation(m, redex); r != nil {
					t.Fatalf("%+v: owise was applied to %s, which rule %s matches", o, printer.Term(redex), r.Name)
				}
			}
		}
	})
}

// Where the annotations let every pattern be reached, no evaluation of the arguments could have made an
// ordinary equation match.
func TestWideOwiseWaitsForDemands(t *testing.T) {
	t.Parallel()
	generate.Check(t, widePrograms, func(t *rapid.T) {
		features := generate.Owise | generate.Some(t, generate.Imports|generate.Conditions|generate.NamedRules)
		p := generate.Wide(t, generate.Recipe{Features: features, Annotations: generate.Canonical, LeftLinear: true, ConstructorSystem: true, Terminating: true})
		start := p.Term(t)
		for _, o := range accepting(p.Module, start, Options{MaxRewrites: wideRewrites}) {
			if traits := TraitsOf(o.ID); traits.Demands == DemandsNothing && traits.Follows != NoAnnotation {
				continue
			}
			for _, redex := range owiseRedexes(t, p.Module, start, o) {
				args := slices.Clone(redex.Args())
				for i, arg := range args {
					args[i] = run(t, p.Module, arg, Options{ID: o.ID, Norm: true, MaxRewrites: 10_000}).term
				}
				if r := matchingEquation(p.Module, term.New(redex.Sym, args...)); r != nil {
					t.Fatalf("%s: owise was applied to %s, which rule %s comes to match", o.ID, printer.Term(redex), r.Name)
				}
			}
		}
	})
}

func TestWideThunkAgreesWithLazy(t *testing.T) {
	t.Parallel()
	recipe := generate.Recipe{Features: generate.Imports | generate.Owise | generate.NamedRules, LeftLinear: true, ConstructorSystem: true}
	checkWide(t, recipe, func(t *rapid.T, m *module.Module, start *term.Term) {
		o := Options{ID: "thunk", Norm: rapid.Bool().Draw(t, "norm")}
		if _, err := Start(m, start, o); err != nil {
			t.Skip(err)
		}
		thunked := run(t, m, start, o)
		o.ID = "lazy"
		if want := run(t, m, start, o); !thunked.same(want) {
			t.Fatalf("lazy: %v\nthunk: %v", want, thunked)
		}
	})
}

// Memberships are left out, since a term that is taken apart and built again loses the sorts that they gave.
func TestWideNormReducesEachArgumentAsATermOfItsOwn(t *testing.T) {
	t.Parallel()
	recipe := generate.Recipe{Features: generate.AllFeatures &^ (generate.Memberships | generate.Memo), Terminating: true}
	checkWide(t, recipe, func(t *rapid.T, m *module.Module, start *term.Term) {
		o := Options{ID: All[rapid.IntRange(0, len(All)-1).Draw(t, "strategy")].ID, MaxRewrites: 10_000}
		if _, err := Start(m, start, o); err != nil || TraitsOf(o.ID).Transforms {
			return
		}
		want := layered(t, m, start, o, 20)
		o.Norm = true
		if got := run(t, m, start, o); !term.Equal(got.term, want) {
			t.Fatalf("%s: %v\nby layers: %s", o.ID, got, printer.Term(want))
		}
	})
}
