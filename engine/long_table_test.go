//go:build peer

package engine_test

import (
	"testing"

	"lazuli/engine"
)

// A node's mark counts to 65,535, and `jit` has a step for each equation.
func TestJITReachesTheEndOfAVeryLongTable(t *testing.T) {
	t.Parallel()
	text := repeated("fmod T is pr NAT . op f : Nat -> Nat .\n", "eq f(#) = s # .\n", 66_000, "endfm")
	run, err := engine.Load(engine.Source{Text: text}).Evaluate(engine.Job{Term: "f(65999)", Strategy: engine.StrategyJustInTime, Trace: true, Cautious: true})
	if err != nil {
		t.Fatal(err)
	}
	if outcome := run.Finish(); outcome.Result != "66000" {
		t.Errorf("%s: %s", outcome.Stop, outcome.Result)
	}
}
