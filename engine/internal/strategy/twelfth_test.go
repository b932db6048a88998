package strategy_test

import (
	"slices"
	"testing"
	"time"

	"lazuli/engine"
	"lazuli/engine/internal/strategy"
)

const stream = `obj STREAM is
  sort S .
  ops a b k inf : -> S .
  op p : S S -> S .
  op lazy : S -> S [strat (0)] .
  eq k = a .
  eq inf = lazy(inf) .
endo`

// The file rightmost_test.go and one line in the table make a strategy that every front can list, run,
// watch and analyse. It is given none of the other strategies' guarantees. The test changes the table,
// so it does not run in parallel.
func TestATwelfthStrategyNeedsOneFileAndOneLine(t *testing.T) {
	eleven := strategy.All
	strategy.All = append(slices.Clone(eleven), strategy.Twelfth)
	t.Cleanup(func() { strategy.All = eleven })

	id := strategy.Twelfth.ID
	if listed := engine.Strategies(); listed[len(listed)-1].ID != id {
		t.Fatalf("the strategies are %v", listed)
	}
	p := engine.Load(engine.Source{Text: stream})
	job := engine.Job{Strategy: id, Term: "p(k, lazy(k))"}
	checkRuns(t, p, job)
	if _, err := p.Watch(job); err != nil {
		t.Error(err)
	}
	report, err := p.Check("", id)
	if err != nil || report.Guarantee != "none" {
		t.Errorf("it is promised %q: %v", report.Guarantee, err)
	}
	// The annotation of `lazy` makes the program end under the default, but this strategy ignores it.
	termination, err := p.Prove("", id, 200*time.Millisecond)
	if err != nil || termination.Termination == "proved" {
		t.Errorf("its termination is %q: %v", termination.Termination, err)
	}
}

func checkRuns(t *testing.T, p *engine.Program, job engine.Job) {
	t.Helper()
	for _, trace := range []bool{false, true} {
		job.Trace = trace
		run, err := p.Evaluate(job)
		if err != nil {
			t.Fatal(err)
		}
		outcome := run.Finish()
		if outcome.Result != "p(a, lazy(a))" || trace && outcome.Trace[0].Position != "2.1" {
			t.Errorf("got %s by %v", outcome.Result, outcome.Trace)
		}
	}
}
