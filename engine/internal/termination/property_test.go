package termination

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"lazuli/engine/internal/generate"
	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/loop"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/match"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
)

// drawSystem keeps only some of a system's rules, since few large random systems terminate.
func drawSystem(t *rapid.T) *module.Module {
	flip := func(label string) bool { return rapid.Bool().Draw(t, label) }
	m := generate.System(t, generate.Shape{
		LeftLinear: flip("linear") || flip("linear, again"), ConstructorSystem: flip("constructors"), Conditions: flip("conditions") && flip("conditions, again"),
	})
	sparse := flip("sparse")
	rules := slices.DeleteFunc(slices.Clone(m.Rules), func(*module.Rule) bool { return flip("drop") && (sparse || flip("drop")) })
	return module.New(m.Name, m.Sig, rules)
}

// ends runs a term with limits far above what these small systems need.
func ends(m *module.Module, start *term.Term, o strategy.Options, work int) (*machine.Machine, bool) {
	run, err := strategy.Start(m, start, o)
	if err != nil {
		return nil, true
	}
	for run.Work < work && !run.Advance(1000) {
	}
	return run, run.Stop == limits.Done
}

func proved(m *module.Module, id string, efforts int) *proof {
	proofs, _ := attempts(m, id, deadline(time.Now().Add(time.Hour)))
	for effort := range efforts {
		for _, p := range proofs {
			if p.advance(effort) {
				return p
			}
		}
	}
	return nil
}

func TestNoProofIsGivenForASystemThatLoops(t *testing.T) {
	proofs := map[string]int{}
	generate.Check(t, 120, func(t *rapid.T) {
		m := drawSystem(t)
		starts := rapid.SliceOfN(rapid.Custom(func(t *rapid.T) *term.Term { return generate.Term(t, m) }), 15, 15).Draw(t, "starts")
		for _, info := range strategy.All {
			p := proved(m, info.ID, 3)
			if p == nil {
				continue
			}
			proofs[info.ID]++
			refute := func(start *term.Term) {
				t.Fatalf("%s is proved, but %s does not end in\n%s\n%v", info.ID, printer.Term(start), printer.Module(m, term.OBJ), p.steps)
			}
			found := loop.NewSearch(m, strategy.Options{ID: info.ID}, p.end.passed).Round()
			if found != nil {
				refute(found.Start)
			}
			for _, start := range starts {
				if _, ok := ends(m, start, strategy.Options{ID: info.ID}, 5_000_000); !ok {
					refute(start)
				}
			}
		}
	})
	requireSome(t, proofs)
}

func requireSome(t *testing.T, counts map[string]int) {
	t.Helper()
	var summary []string
	for _, info := range strategy.All {
		summary = append(summary, fmt.Sprint(info.ID, " ", counts[info.ID]))
		if counts[info.ID] < 3 {
			t.Errorf("only %d cases under %s", counts[info.ID], info.ID)
		}
	}
	t.Log(strings.Join(summary, ", "))
}

// A proof for `context-sensitive` speaks of every choice of step, and not only of the leftmost outermost.
func TestAProvedRelationHasNoCycle(t *testing.T) {
	walks := 0
	generate.Check(t, 300, func(t *rapid.T) {
		m := drawSystem(t)
		if m.BeyondPlain() != nil || proved(m, "context-sensitive", len(interpretationShapes)) == nil {
			return
		}
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		for range 20 {
			walks++
			var seen []*term.Term
			for at := generate.Term(t, m); at != nil && len(seen) < 100 && at.Size(300) < 300; at = randomStep(m, at, random) {
				if slices.ContainsFunc(seen, func(earlier *term.Term) bool { return within(earlier, at, true) }) {
					t.Fatalf("%s comes back within %s in\n%s", printer.Term(seen[0]), printer.Term(at), printer.Module(m, term.OBJ))
				}
				seen = append(seen, at)
			}
		}
	})
	if walks < 1000 {
		t.Errorf("only %d derivations were followed", walks)
	}
}

func randomStep(m *module.Module, t *term.Term, random *rand.Rand) *term.Term {
	var reducts []*term.Term
	for p, part := range t.Subterms() {
		active := true
		for depth, argument := range p {
			active = active && replacing(t.At(p[:depth]).Sym, argument-1)
		}
		for _, r := range m.Equations(part.Sym) {
			bindings := make([]*term.Term, len(r.Variables))
			if ok, _ := match.Matches(r.LHS, part, bindings); ok && active {
				reducts = append(reducts, t.Replace(p, r.RHS.Substitute(bindings)))
			}
		}
	}
	if len(reducts) == 0 {
		return nil
	}
	return reducts[random.IntN(len(reducts))]
}
