package opening

import (
	"encoding/json"
	"strings"
	"testing"

	"lazuli/engine"
)

var source = engine.Source{Text: `*** </script>
obj A is sort S . ops a b c : -> S . eq a = b . eq b = c . endo
red b .`}

func TestEachStageIsRecordedWhereItOpens(t *testing.T) {
	t.Parallel()
	element, err := Record([]Stage{
		{Job: engine.Job{Source: source, Term: "a"}, Step: 2},
		{Job: engine.Job{Source: source, Term: "a"}, Step: 1, Events: true},
		{Job: engine.Job{Source: source}, Step: 9},
		{Job: engine.Job{Source: source, Term: "a", ByHand: "plain"}},
	})
	if err != nil {
		t.Fatal(err)
	}
	_, text, _ := strings.Cut(string(element), ">")
	text, _, _ = strings.Cut(text, "</script>")
	var r recording
	if err := json.Unmarshal([]byte(text), &r); err != nil || len(r.Programs) != 1 {
		t.Fatalf("got %d programs and %v, want one program", len(r.Programs), err)
	}
	frames := r.Programs[0].Frames
	if got := frames[0].Frame; got.Rewrites != 2 || got.Nodes[0].Label != "c" {
		t.Errorf("at rewrite 2, got %+v", got)
	}
	if got := frames[1].Frame; got.Event != 1 {
		t.Errorf("at event 1, got %+v", got)
	}
	if got := frames[2]; got.Job.Command != 1 || got.Frame.Rewrites != 1 {
		t.Errorf("with no term, got %+v", got)
	}
	if got := frames[3].Choices; len(got) != 1 {
		t.Errorf("by hand, got the choices %+v", got)
	}
}

func TestAStageThatCannotOpenIsAFault(t *testing.T) {
	t.Parallel()
	if _, err := Record([]Stage{{Job: engine.Job{Source: source, Term: "d"}}}); err == nil {
		t.Error("an undeclared term was recorded")
	}
}
