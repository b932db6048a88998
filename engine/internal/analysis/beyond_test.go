package analysis

import (
	"testing"

	"pgregory.net/rapid"

	"lazuli/engine/internal/builtin"
	"lazuli/engine/internal/generate"
	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
)

// rootStep is a task that tries every rule once at the root, and stops the machine.
type rootStep struct{ machine.Attempt }

func (s *rootStep) Resume(m *machine.Machine) {
	ended := s.Run(m)
	if ended {
		m.Halt(limits.Done, "")
	}
}

// stepAtRoot returns what a rule or a built-in operation makes of t, or nil. Conditions are evaluated
// by the strategy with this id.
func stepAtRoot(m *module.Module, id string, t *term.Term) *term.Term {
	run, err := strategy.Start(m, t, strategy.Options{ID: id})
	if err != nil || !m.Defined(t.Sym) && len(m.Equations(t.Sym)) == 0 {
		return nil
	}
	step := &rootStep{machine.Attempt{At: run.Root, Rules: m.Equations(t.Sym), Builtin: true}}
	run.Push(step)
	run.Advance(20_000)
	if !step.Applied {
		return nil
	}
	return run.Term()
}

// wideReducts is reducts for any module.
func wideReducts(m *module.Module, id string, t *term.Term) (all []*term.Term, atRoot bool) {
	for p, part := range t.Subterms() {
		reduct := stepAtRoot(m, id, part)
		if reduct != nil {
			all = append(all, t.Replace(p, reduct))
			atRoot = atRoot || len(p) == 0
		}
	}
	return all, atRoot
}

func reachesWideRedex(m *module.Module, id string, t *term.Term) bool {
	queue := []*term.Term{t}
	for i := 0; i < len(queue) && i < 12 && queue[i].Size(60) < 60; i++ {
		next, atRoot := wideReducts(m, id, queue[i])
		if atRoot {
			return true
		}
		queue = append(queue, next...)
	}
	return false
}

func TestResultsOfWideProgramsAreWhatIsPromised(t *testing.T) {
	t.Parallel()
	kept := map[Guarantee]int{}
	generate.Check(t, 150, func(t *rapid.T) {
		styles := []generate.Annotations{generate.Unwritten, generate.Canonical, generate.CanonicalPositive, generate.FullInTime}
		style := rapid.SampledFrom(styles).Draw(t, "style")
		features := generate.Some(t, generate.AllFeatures)
		lazy := style == generate.Canonical || style == generate.CanonicalPositive
		if lazy {
			features = generate.Some(t, features&^generate.Memberships)
		}
		p := generate.Wide(t, generate.Recipe{
			Features:          features,
			Dialect:           rapid.SampledFrom([]term.Dialect{term.Maude, term.OBJ, term.CafeOBJ}).Draw(t, "dialect"),
			Annotations:       style,
			LeftLinear:        lazy || rapid.Bool().Draw(t, "linear"),
			ConstructorSystem: lazy || rapid.Bool().Draw(t, "constructors"),
			Terminating:       true,
		})
		m := p.Module
		starts := []*term.Term{p.Term(t), p.Term(t)}
		share := rapid.SampledFrom([]machine.Sharing{machine.ShareNone, machine.ShareVariables, machine.ShareSubterms}).Draw(t, "share")
		for _, info := range strategy.All {
			report := Check(m, info.ID, nil)
			if report.Holds(Plain) || report.Guarantee == None {
				continue
			}
			for _, start := range starts {
				run, ended := finish(m, start, strategy.Options{ID: info.ID, Share: share})
				if !ended || hasConditional(start) {
					continue
				}
				kept[report.Guarantee]++
				result := run.Term()
				next, _ := wideReducts(m, info.ID, result)
				if report.Guarantee == NormalForm && len(next) > 0 || len(next) > 0 && reachesWideRedex(m, info.ID, result) {
					t.Fatalf("%s, share %s: %s gives %s, which is no %s", info.ID, share, printer.Term(start), printer.Term(result), report.Guarantee)
				}
			}
		}
	})
	t.Log(kept)
	if kept[NormalForm] < 300 || kept[HeadNormalForm] < 30 {
		t.Errorf("too few promises were tested: %v", kept)
	}
}

// hasConditional picks out the start terms that a guarantee does not cover.
func hasConditional(t *term.Term) bool {
	for _, part := range t.Subterms() {
		if part.Sym.Builtin == builtin.Conditional {
			return true
		}
	}
	return false
}
