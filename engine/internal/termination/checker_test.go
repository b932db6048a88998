package termination

import (
	"maps"
	"slices"
	"testing"

	"lazuli/engine/internal/module"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/termination/proof"
	"lazuli/engine/internal/termination/search"
	"lazuli/engine/internal/termination/verify"
)

// A forgery spoils one step, and reports whether it applies to that step.
type forgery func(step *proof.Inference) bool

var forgeries = map[string]forgery{
	"no reason": func(step *proof.Inference) bool {
		*step = proof.Inference{Cycle: step.Cycle, Removed: step.Removed}
		return true
	},
	"a pair of the cycle left out": func(step *proof.Inference) bool {
		smaller := len(step.Removed) < len(step.Cycle)
		step.Cycle = step.Removed
		return smaller
	},
	"a pair removed that does not shrink": func(step *proof.Inference) bool {
		more := len(step.Removed) < len(step.Cycle) && step.Ranking == nil
		step.Removed = step.Cycle
		return more
	},
	"a case left out": func(step *proof.Inference) bool {
		if len(step.Added) == 0 {
			return false
		}
		step.Added = step.Added[1:]
		return true
	},
	"a measure turned upside down": func(step *proof.Inference) bool {
		if step.Ranking == nil {
			return false
		}
		ranking := *step.Ranking
		ranking.Measures = maps.Clone(ranking.Measures)
		for op, measure := range ranking.Measures {
			ranking.Measures[op] = proof.Compute(proof.Negation, measure)
		}
		step.Ranking = &ranking
		return true
	},
	"a floor that is too high": func(step *proof.Inference) bool {
		if step.Ranking == nil {
			return false
		}
		ranking := *step.Ranking
		ranking.Floor = 1000
		step.Ranking = &ranking
		return true
	},
	"the other order": func(step *proof.Inference) bool {
		if step.Sorting == nil {
			return false
		}
		step.Sorting = &proof.Sorting{Argument: step.Sorting.Argument, Descending: !step.Sorting.Descending}
		return true
	},
	"every operator read as a constant": func(step *proof.Inference) bool {
		if step.Interpretation == nil {
			return false
		}
		interpretation := *step.Interpretation
		interpretation.Functions = nil
		step.Interpretation = &interpretation
		return true
	},
}

func TestTheCheckerRejectsForgedProofs(t *testing.T) {
	t.Parallel()
	tried := map[string]int{}
	eachCase(t, func(t *testing.T, m *module.Module, expected string) {
		if expected != "PROVED" {
			return
		}
		_, complete := prove(t, m, strategy.Default, search.Rungs)
		if complete == nil {
			t.Fatal("there is no proof")
		}
		genuine := *complete.Proof
		if len(genuine.Inferences) == 0 {
			return
		}
		reject := func(what string, forged proof.Proof) {
			tried[what]++
			if verify.Proof(&forged) == nil {
				t.Errorf("the checker accepts a proof with %s", what)
			}
		}
		forged := genuine
		forged.Inferences = genuine.Inferences[:len(genuine.Inferences)-1]
		reject("its last step left out", forged)
		forged = genuine
		forged.Pairs = genuine.Pairs[:len(genuine.Pairs)-1]
		reject("a dependency pair left out", forged)
		for what, forge := range forgeries {
			for i := range genuine.Inferences {
				forged = genuine
				forged.Inferences = slices.Clone(genuine.Inferences)
				applies := forge(&forged.Inferences[i])
				if applies {
					reject(what, forged)
				}
			}
		}
	})
	for what := range forgeries {
		if tried[what] == 0 {
			t.Errorf("no proof was given %s", what)
		}
	}
}
