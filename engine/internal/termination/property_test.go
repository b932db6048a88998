package termination

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"lazuli/engine/internal/generate"
	"lazuli/engine/internal/limits"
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
