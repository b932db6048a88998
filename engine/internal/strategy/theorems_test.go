package strategy

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"lazuli/engine/internal/generate"
	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/match"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/term"
)

const (
	cases    = 400
	rewrites = 10
)

type result struct {
	term  *term.Term
	stop  limits.Stop
	count int
	steps []TraceEntry
}

func (r result) String() string {
	return fmt.Sprintf("%s %s after %d: %v", r.stop, printer.Brief(r.term, 300), r.count, r.steps)
}

func (r result) same(other result) bool {
	return r.stop == other.stop && r.count == other.count && term.Equal(r.term, other.term) &&
		fmt.Sprint(r.steps) == fmt.Sprint(other.steps)
}

func finish(m *machine.Machine) (r result) {
	m.Observe = func(e machine.Event) {
		if e.Kind == machine.Rewrite && e.At.Scope == nil {
			r.steps = append(r.steps, TraceEntry{Rule: e.Rewritten.Name, Position: e.At.Position()})
		}
	}
	m.Finish()
	r.term = m.Term()
	r.stop = m.Stop
	r.count = m.Rewrites
	return r
}

func run(t *rapid.T, m *module.Module, start *term.Term, o Options) result {
	if o.MaxRewrites == 0 {
		o.MaxRewrites = rewrites
	}
	running, err := Start(m, start, o)
	if err != nil {
		t.Fatal(err)
	}
	r := finish(running)
	if running.Err != nil {
		t.Fatal(running.Err)
	}
	return r
}

func draw(t *rapid.T, shape generate.Shape) (*module.Module, *term.Term) {
	m := generate.System(t, shape)
	start := generate.Term(t, m)
	t.Log(printer.Module(m, term.OBJ), "\n", printer.Term(start))
	return m, start
}

func contract(rule *module.Rule, t *term.Term) *term.Term {
	bindings := make([]*term.Term, len(rule.Variables))
	if ok, _ := match.Matches(rule.LHS, t, bindings); !ok {
		return nil
	}
	return rule.RHS.Substitute(bindings)
}

func isRedex(m *module.Module, t *term.Term) bool {
	return slices.ContainsFunc(m.Rules, func(r *module.Rule) bool { return contract(r, t) != nil })
}

func reducts(m *module.Module, t *term.Term) (all []*term.Term) {
	for p, subterm := range t.Subterms() {
		for _, r := range m.Rules {
			if contractum := contract(r, subterm); contractum != nil {
				all = append(all, t.Replace(p, contractum))
			}
		}
	}
	return all
}

// Alpuente's Theorems 1 and 2: without negative indices, or where the positive ones are canonical,
// Definition 3 takes the steps of Definition 1.
func TestOnDemandIsPositiveWhereNothingCanBeDemanded(t *testing.T) {
	t.Parallel()
	for _, annotations := range []generate.Annotations{generate.PositiveOnly, generate.CanonicalPositive} {
		generate.Check(t, cases, func(t *rapid.T) {
			m, start := draw(t, generate.Shape{Annotations: annotations})
			a := run(t, m, start, Options{ID: "on-demand"})
			b := run(t, m, start, Options{ID: "positive"})
			if !a.same(b) {
				t.Fatalf("on-demand: %v\npositive: %v", a, b)
			}
		})
	}
}

// Alpuente's Theorem 3.
func TestCanonicalAnnotationsGiveHeadNormalForms(t *testing.T) {
	t.Parallel()
	generate.Check(t, cases, func(t *rapid.T) {
		m, start := draw(t, generate.Shape{LeftLinear: true, ConstructorSystem: true, Annotations: generate.Canonical})
		r := run(t, m, start, Options{ID: "on-demand"})
		reachable := []*term.Term{r.term}
		for i := 0; r.stop == limits.Done && i < min(len(reachable), 40); i++ {
			if isRedex(m, reachable[i]) {
				t.Fatalf("%v reduces to the redex %s", r, printer.Term(reachable[i]))
			}
			if reachable[i].Size(200) < 200 {
				reachable = append(reachable, reducts(m, reachable[i])...)
			}
		}
	})
}

// nextRewrite is rewr of van de Pol's Definition 2.2, which has no memory.
func nextRewrite(m *module.Module, t *term.Term) (TraceEntry, *term.Term) {
	for _, step := range m.JITPlan(t.Sym) {
		if step.Argument > 0 {
			if s, contractum := nextRewrite(m, t.Arg(step.Argument-1)); contractum != nil {
				return TraceEntry{Rule: s.Rule, Position: append(term.Position{step.Argument}, s.Position...)}, contractum
			}
		}
		for _, r := range step.Rules {
			if contractum := contract(r, t); contractum != nil {
				return TraceEntry{Rule: r.Name}, contractum
			}
		}
	}
	return TraceEntry{}, nil
}

// memoryless repeats a search for the next step from the root.
func memoryless(start *term.Term, next func(*term.Term) (TraceEntry, *term.Term)) result {
	r := result{term: start, stop: limits.Done}
	for step, contractum := next(start); contractum != nil; step, contractum = next(r.term) {
		if r.count == rewrites {
			r.stop = limits.RewriteLimit
			break
		}
		r.term = r.term.Replace(step.Position, contractum)
		r.count++
		r.steps = append(r.steps, step)
	}
	return r
}

// Van de Pol's Theorem 2.5 and Proposition 2.3, for written annotations and for the just-in-time one.
func TestFullInTimeAnnotationsAreMemorylessAndGiveNormalForms(t *testing.T) {
	t.Parallel()
	for _, annotations := range []generate.Annotations{generate.FullInTime, generate.Arbitrary} {
		generate.Check(t, cases, func(t *rapid.T) {
			m, start := draw(t, generate.Shape{Annotations: annotations})
			got := run(t, m, start, Options{ID: "jit"})
			if want := memoryless(start, func(t *term.Term) (TraceEntry, *term.Term) { return nextRewrite(m, t) }); !got.same(want) {
				t.Fatalf("norm: %v\nseq: %v", got, want)
			}
			if got.stop == limits.Done && len(reducts(m, got.term)) > 0 {
				t.Fatalf("%v is no normal form", got)
			}
		})
	}
}

func TestRelationsTakeTheFirstStepThatTheyAllow(t *testing.T) {
	t.Parallel()
	for id, relation := range map[string]string{
		"outermost": "plain", "context-sensitive": "context-sensitive", "on-demand-rewriting": "on-demand-rewriting",
	} {
		generate.Check(t, cases, func(t *rapid.T) {
			m, start := draw(t, generate.Shape{})
			want := memoryless(start, func(current *term.Term) (TraceEntry, *term.Term) {
				hand, _ := StartScript(m, current, Script{Relation: relation})
				for _, c := range Choices(hand, 1) {
					return TraceEntry{Rule: c.Rule.Name, Position: c.At.Position()}, contract(c.Rule, current.At(c.At.Position()))
				}
				return TraceEntry{}, nil
			})
			if got := run(t, m, start, Options{ID: id}); !got.same(want) {
				t.Fatalf("%s: %v\nby choices: %v", id, got, want)
			}
		})
	}
}

func TestThunkAgreesWithLazy(t *testing.T) {
	t.Parallel()
	generate.Check(t, cases, func(t *rapid.T) {
		m, start := draw(t, generate.Shape{LeftLinear: true, ConstructorSystem: true})
		norm := rapid.Bool().Draw(t, "norm")
		if _, err := Start(m, start, Options{ID: "thunk"}); err != nil {
			t.Skip(err)
		}
		a := run(t, m, start, Options{ID: "lazy", Norm: norm})
		b := run(t, m, start, Options{ID: "thunk", Norm: norm})
		if !a.same(b) {
			t.Fatalf("lazy: %v\nthunk: %v", a, b)
		}
	})
}

func drawStrategy(t *rapid.T, m *module.Module, start *term.Term, o Options) Options {
	o.ID = All[rapid.Uint64().Draw(t, "strategy")%uint64(len(All))].ID
	o.Norm = o.Norm || rapid.Bool().Draw(t, "norm")
	if _, err := Start(m, start, o); err != nil {
		t.Skip(err)
	}
	return o
}

// layered is the definition of norm: reduce, then do the same to each argument as a term of its own.
func layered(t *rapid.T, m *module.Module, start *term.Term, o Options, depth int) *term.Term {
	r := run(t, m, start, o)
	if r.stop != limits.Done || depth == 0 {
		t.Skip("the run is long")
	}
	if r.term.Arity() == 0 {
		return r.term
	}
	args := r.term.Args()
	for i, arg := range args {
		args[i] = layered(t, m, arg, o, depth-1)
	}
	return term.Canonical(r.term.Sym, args...)
}

func TestNormReducesEachArgumentAsATermOfItsOwn(t *testing.T) {
	t.Parallel()
	for _, s := range All {
		if s.ID == "thunk" {
			continue // TestThunkAgreesWithLazy covers it, on the systems that it accepts
		}
		generate.Check(t, cases/4, func(t *rapid.T) {
			m, start := draw(t, generate.Shape{LeftLinear: s.ID == "lazy"})
			want := layered(t, m, start, Options{ID: s.ID}, 8)
			if got := run(t, m, start, Options{ID: s.ID, Norm: true, MaxRewrites: 10_000}); !term.Equal(got.term, want) {
				t.Fatalf("%s: %v\nby layers: %s", s.ID, got, printer.Term(want))
			}
		})
	}
}

// The machines skip a settled subterm and share its copies, so a wrong mark would change results.
func TestSettledSubtermsAreNormalForms(t *testing.T) {
	t.Parallel()
	generate.Check(t, 2*cases, func(t *rapid.T) {
		m, start := draw(t, generate.Shape{})
		share := rapid.SampledFrom([]machine.Sharing{machine.ShareNone, machine.ShareVariables}).Draw(t, "share")
		r := run(t, m, start, drawStrategy(t, m, start, Options{Share: share}))
		for _, subterm := range r.term.Subterms() {
			if machine.Has(subterm, machine.Settled) && isRedex(m, subterm) {
				t.Fatalf("%v: %s is settled", r, printer.Term(subterm))
			}
		}
	})
}

func TestEveryUnsharedTraceReplays(t *testing.T) {
	t.Parallel()
	generate.Check(t, 2*cases, func(t *rapid.T) {
		m, start := draw(t, generate.Shape{ConstructorSystem: rapid.Bool().Draw(t, "constructors")})
		want := run(t, m, start, drawStrategy(t, m, start, Options{}))
		replay, _ := StartScript(m, start, Script{Relation: "plain", Steps: want.steps})
		if got := finish(replay); replay.Err != nil || !term.Equal(got.term, want.term) {
			t.Fatalf("ran %v\nreplayed %v: %v", want, got, replay.Err)
		}
	})
}

func TestSharingKeepsNormalFormsOfOrthogonalSystems(t *testing.T) {
	t.Parallel()
	generate.Check(t, 2*cases, func(t *rapid.T) {
		m, start := draw(t, generate.Shape{Orthogonal: true, Annotations: generate.Canonical})
		o := drawStrategy(t, m, start, Options{Norm: true, Share: machine.ShareSubterms})
		o.Share = machine.ShareNone
		apart := run(t, m, start, o)
		for _, share := range []machine.Sharing{machine.ShareVariables, machine.ShareSubterms} {
			o.Share = share
			shared := run(t, m, start, o)
			normal := func(r result) bool { return r.stop == limits.Done && len(reducts(m, r.term)) == 0 }
			if normal(apart) && normal(shared) && !term.Equal(apart.term, shared.term) {
				t.Fatalf("apart: %v\nshared: %v", apart, shared)
			}
			if o.ID == Default && apart.stop == limits.Done && (!normal(apart) || !normal(shared) || shared.count > apart.count) {
				t.Fatalf("norm on demand should reach the normal form, no slower if shared\napart: %v\nshared: %v", apart, shared)
			}
		}
	})
}

func TestWatchingChangesNothing(t *testing.T) {
	t.Parallel()
	generate.Check(t, 2*cases, func(t *rapid.T) {
		m, start := draw(t, generate.Shape{Conditions: true})
		share := rapid.SampledFrom([]machine.Sharing{machine.ShareNone, machine.ShareVariables, machine.ShareSubterms})
		o := drawStrategy(t, m, start, Options{Share: share.Draw(t, "share"), MaxRewrites: rewrites})
		quiet, _ := Start(m, start, o)
		ended := quiet.Advance(5000)
		if !ended {
			t.Skip("a condition calls itself")
		}
		o.Watched = true
		watched, _ := Start(m, start, o)
		if got := finish(watched); got.stop != quiet.Stop || got.count != quiet.Rewrites || !term.Equal(got.term, quiet.Term()) {
			t.Fatalf("watched: %v\nquiet: %s after %d", got, printer.Term(quiet.Term()), quiet.Rewrites)
		}
		watched.Rewind(0)
		if !term.Equal(watched.Term(), start) {
			t.Fatalf("rewound to %s", printer.Term(watched.Term()))
		}
	})
}
