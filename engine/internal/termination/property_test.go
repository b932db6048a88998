package termination

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lazuli/engine/internal/generate"
	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/load"
	"lazuli/engine/internal/loop"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/match"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
	"lazuli/engine/internal/termination/search"
)

// sparse keeps only some of a module's rules, since few large random systems terminate.
func sparse(t *rapid.T, m *module.Module) *module.Module {
	drop := func(r *module.Rule) bool { return r.Prelude == "" && rapid.Bool().Draw(t, "drop") }
	return module.New(m.Name, m.Sig, slices.DeleteFunc(slices.Clone(m.Rules), drop))
}

// requireEnds proves a module under a strategy if it can, and then runs the terms in every mode of
// sharing, with far more work than these small programs need. It reports whether there was a proof.
func requireEnds(t *rapid.T, m *module.Module, id string, rungs int, starts []*term.Term) bool {
	d, complete := prove(t, m, id, rungs)
	if complete == nil {
		return false
	}
	result := d.conclude(complete)
	if result.Verdict != Proved {
		return false
	}
	for _, share := range []machine.Sharing{machine.ShareNone, machine.ShareVariables, machine.ShareSubterms} {
		for _, start := range starts {
			run, err := strategy.Start(m, start, strategy.Options{ID: id, Share: share})
			if err != nil {
				continue
			}
			run.Advance(3_000_000)
			if run.Stop != limits.Done {
				t.Fatalf("%s, sharing %s: %s does not end (%s) in\n%s\n%s",
					id, share, printer.Term(start), run.Reason, printer.Module(m, m.Sig.Dialect), told(result))
			}
		}
	}
	return true
}

func requireSome(t *testing.T, counts map[string]int, least int) {
	t.Helper()
	t.Log(counts)
	for _, info := range strategy.All {
		// A strategy that transforms its module takes few of those that are drawn.
		if counts[info.ID] < least && !info.Transforms {
			t.Errorf("only %d proofs under %s", counts[info.ID], info.ID)
		}
	}
}

func TestAProvedPlainSystemEnds(t *testing.T) {
	t.Parallel()
	proofs := map[string]int{}
	generate.Check(t, 40, func(t *rapid.T) {
		flip := func(label string) bool { return rapid.Bool().Draw(t, label) }
		m := sparse(t, generate.System(t, generate.Shape{LeftLinear: flip("linear"), ConstructorSystem: flip("constructors")}))
		var starts []*term.Term
		for range 8 {
			starts = append(starts, generate.Term(t, m))
		}
		for _, info := range strategy.All {
			if requireEnds(t, m, info.ID, search.Cheap+1, starts) {
				proofs[info.ID]++
			}
		}
	})
	requireSome(t, proofs, 2)
}

func TestAProvedWideProgramEnds(t *testing.T) {
	t.Parallel()
	proofs := map[string]int{}
	generate.Check(t, 60, func(t *rapid.T) {
		p := generate.Wide(t, generate.Recipe{
			Features:    generate.Some(t, generate.AllFeatures),
			Dialect:     rapid.SampledFrom([]term.Dialect{term.Maude, term.OBJ, term.CafeOBJ}).Draw(t, "dialect"),
			Annotations: rapid.SampledFrom([]generate.Annotations{generate.Arbitrary, generate.PositiveOnly, generate.Unwritten}).Draw(t, "style"),
			LeftLinear:  rapid.Bool().Draw(t, "linear"),
			Terminating: rapid.IntRange(0, 3).Draw(t, "ending") == 1,
		})
		m := p.Module
		if !p.Terminating {
			m = sparse(t, sparse(t, m))
		}
		var starts []*term.Term
		for range 6 {
			starts = append(starts, p.Term(t))
		}
		for _, info := range strategy.All {
			if requireEnds(t, m, info.ID, search.Cheap, starts) {
				proofs[info.ID]++
			}
		}
	})
	requireSome(t, proofs, 1)
}

// drawCountdown draws a recursion on two integers, from the guards and steps that are easiest to get wrong.
func drawCountdown(t *rapid.T) string {
	random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	pick := func(options ...string) string { return options[random.IntN(len(options))] }
	number := func() string { return pick("M", "N", "N", "0", "1", "2", "(N rem 2)", "(M + 1)", "(N quo 2)", "k") }
	step := func(x string) string {
		return "(" + strings.ReplaceAll(pick("X", "X", "X - 1", "X - 2", "X + 1", "sd(X, 1)", "sd(X, 2)", "X quo 2", "X rem 3",
			"M rem N", "N quo M", "M - N", "- X", "X * 2", "M", "N", "h(X)"), "X", x) + ")"
	}
	comparison := func() string {
		return "(" + pick("M", "N", "N", number()) + " " + pick("<", "<=", ">", ">", ">=", "==", "=/=") + " " + pick("0", "1", number()) + ")"
	}
	guard := func() string {
		return pick(comparison(), comparison(), "(not "+comparison()+")", "("+comparison()+pick(" and ", " or ")+comparison()+")")
	}
	call := func() string { return "f(" + step("M") + ", " + step("N") + ")" }
	equations := []string{pick("eq k = 3 .", "eq k = 3 .", ""), pick("eq h(N) = N .", "ceq h(N) = 0 if N > 1 .")}
	for range 1 + random.IntN(2) {
		equations = append(equations, pick(
			"eq f(M, 0) = 0 .\neq f(M, N) = "+call()+" .",
			"ceq f(M, N) = "+call()+" if "+guard()+" .",
			"ceq f(M, N) = 0 if "+guard()+" .\neq f(M, N) = "+call()+" .",
			"eq f(M, N) = if "+guard()+" then 0 else "+call()+" fi .",
			"eq f(M, N) = if "+guard()+" then "+call()+" else 1 fi .",
		))
	}
	form := pick(
		"mod! M { pr(INT)\nop k : -> %[1]s\nop h : %[1]s -> %[1]s\nop f : %[1]s %[1]s -> %[1]s\nvars M N : %[1]s\n%[2]s\n}",
		"fmod M is pr INT . op k : -> %[1]s . op h : %[1]s -> %[1]s . op f : %[1]s %[1]s -> %[1]s . vars M N : %[1]s .\n%[2]s\nendfm",
	)
	return fmt.Sprintf(form, pick("Nat", "Int"), strings.Join(equations, "\n"))
}

func TestAProvedCountdownEnds(t *testing.T) {
	t.Parallel()
	proofs := 0
	generate.Check(t, 150, func(t *rapid.T) {
		source := drawCountdown(t)
		loaded, problem := load.Load(load.Source{Text: source}).Module("M")
		if problem != nil || loaded.Broken {
			return // as an ill-sorted term may not be read
		}
		var starts []*term.Term
		values := []string{"0", "1", "2", "5", "-1", "-4", "k", "h(0)"}
		for _, first := range values {
			for _, second := range values {
				start, problem := loaded.ParseTerm("f(" + first + ", " + second + ")")
				if problem == nil && !start.Sort.IsKind() {
					starts = append(starts, start)
				}
			}
		}
		id := rapid.SampledFrom([]string{"on-demand", "on-demand", "jit", "lazy", "innermost", "outermost"}).Draw(t, "strategy")
		if requireEnds(t, loaded.Module, id, search.Cheap, starts) {
			proofs++
		}
	})
	t.Log(proofs)
	if proofs < 10 {
		t.Errorf("only %d proofs", proofs)
	}
}

// A proof for `context-sensitive` speaks of every choice of step, and not only of the leftmost outermost.
func TestAProvedRelationHasNoCycle(t *testing.T) {
	t.Parallel()
	walks := 0
	generate.Check(t, 150, func(t *rapid.T) {
		m := sparse(t, generate.System(t, generate.Shape{Orthogonal: rapid.Bool().Draw(t, "orthogonal")}))
		_, complete := prove(t, m, "context-sensitive", search.Rungs)
		if complete == nil {
			return
		}
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		for range 20 {
			walks++
			var seen []*term.Term
			for at := generate.Term(t, m); at != nil && len(seen) < 100 && at.Size(300) < 300; at = randomStep(m, at, random) {
				for _, part := range activeParts(at) {
					if slices.ContainsFunc(seen, func(earlier *term.Term) bool { return term.Equal(earlier, at.At(part)) }) {
						t.Fatalf("%s comes back within %s in\n%s", printer.Term(seen[0]), printer.Term(at), printer.Module(m, term.OBJ))
					}
				}
				seen = append(seen, at)
			}
		}
	})
	if walks < 500 {
		t.Errorf("only %d derivations were followed", walks)
	}
}

func activeParts(t *term.Term) []term.Position {
	var positions []term.Position
	for p := range t.Subterms() {
		active := true
		for depth, argument := range p {
			active = active && t.At(p[:depth]).Sym.Decls[0].Strat.Has(argument)
		}
		if active {
			positions = append(positions, slices.Clone(p))
		}
	}
	return positions
}

func randomStep(m *module.Module, t *term.Term, random *rand.Rand) *term.Term {
	var reducts []*term.Term
	for _, p := range activeParts(t) {
		for _, r := range m.Equations(t.At(p).Sym) {
			bindings := make([]*term.Term, len(r.Variables))
			matches, _ := match.Matches(r.LHS, t.At(p), bindings)
			if matches {
				reducts = append(reducts, t.Replace(p, r.RHS.Substitute(bindings)))
			}
		}
	}
	if len(reducts) == 0 {
		return nil
	}
	return reducts[random.IntN(len(reducts))]
}

// requireEndless searches a module for a loop, and runs the start term of one that it finds.
func requireEndless(t *rapid.T, source string) *loop.Loop {
	t.Log(source)
	loaded, problem := load.Load(load.Source{Text: source}).Module("M")
	if problem != nil || loaded.Broken {
		return nil
	}
	found := loop.NewSearch(loaded.Module, strategy.Options{}, never).Round()
	if found == nil {
		return nil
	}
	run, _ := strategy.Start(loaded.Module, found.Start, strategy.Options{})
	run.Advance(20_000)
	if run.Stop == limits.Done {
		t.Fatalf("%s ends, but %s", printer.Term(found.Start), found.Reason())
	}
	return found
}

func TestACountdownThatIsSaidToLoopDoesNotEnd(t *testing.T) {
	t.Parallel()
	loops := 0
	generate.Check(t, 30, func(t *rapid.T) {
		if requireEndless(t, drawCountdown(t)) != nil {
			loops++
		}
	})
	if loops < 3 {
		t.Errorf("only %d loops", loops)
	}
}
