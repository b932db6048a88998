package main

import (
	"math"
	"testing"
)

func TestResultsAreCompared(t *testing.T) {
	t.Parallel()
	outputs := map[string]string{
		"a.maude": "reduce in M : f(0) .\nrewrites: 7 in 250ms cpu (251ms real) (28 rewrites/second)\nresult List: c(0, nil)\nBye.\n",
		"a.cafe":  "-- reduce in M : (f(0)):List\n(c(0,\n  nil)):List\n(0.0000 sec for parse, 0.2500 sec for 7 rewrites + 9 matches)\n",
	}
	for file, output := range outputs {
		p := peerOf(file)
		if err := p.agrees(output, []outcome{{Result: "c(0,nil)", Stop: "done"}}); err != nil {
			t.Error(err)
		}
		for _, wrong := range [][]outcome{nil, {{Result: "nil", Stop: "done"}}, {{Result: "c(0,nil)", Stop: "size-limit"}}} {
			if p.agrees(output, wrong) == nil {
				t.Errorf("%s agrees with %v", p.name, wrong)
			}
		}
		if seconds := p.rewritingSeconds(output); seconds != 0.25 {
			t.Errorf("%s rewrote for %v s", p.name, seconds)
		}
	}
}

func TestBrowserMayCutAResultShort(t *testing.T) {
	t.Parallel()
	native := []outcome{{"s(s(0))", 3, "done", 0}}
	if err := browserAgrees([]outcome{{"s(s…", 3, "done", 0}}, native); err != nil {
		t.Error(err)
	}
	for _, wrong := range []outcome{{"s(0)", 3, "done", 0}, {"s(s(0))", 4, "done", 0}} {
		if browserAgrees([]outcome{wrong}, native) == nil {
			t.Errorf("%v agrees", wrong)
		}
	}
}

func TestGeometricMean(t *testing.T) {
	t.Parallel()
	if mean := geometricMean([]float64{0.5, 8}); math.Abs(mean-2) > 1e-9 {
		t.Errorf("got %v", mean)
	}
}

func TestASearchIsComparedByItsStates(t *testing.T) {
	t.Parallel()
	const output = "Solution 1 (state 2)\nstates: 3  rewrites: 2 in 100ms cpu\nX --> a\n\nNo more solutions.\nstates: 7  rewrites: 9 in 500ms cpu\n"
	p := peerOf("a.maude")
	if err := p.agrees(output, []outcome{{Result: "a", Stop: "done", States: 7}}); err != nil {
		t.Error(err)
	}
	if p.agrees(output, []outcome{{Result: "a", Stop: "done", States: 3}}) == nil {
		t.Error("3 states agree with 7")
	}
	if seconds := p.rewritingSeconds(output); seconds != 0.5 {
		t.Errorf("Maude searched for %v s", seconds)
	}
}
