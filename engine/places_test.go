package engine_test

import (
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"testing"

	"lazuli/engine"
)

// A link or a draft stores its place in a run as the number of a rewrite or an event, so those numbers must
// keep their meaning. The file has the first release's answers for the examples of its own course. It is
// never made again.
func TestStoredPlacesKeepTheirMeaning(t *testing.T) {
	t.Parallel()
	text, err := os.ReadFile("testdata/released/places.json")
	if err != nil {
		t.Fatal(err)
	}
	var runs []struct {
		Example string
		Job     engine.Job
		Places  []struct {
			Move  engine.Move
			Shows string
		}
	}
	if err := json.Unmarshal(text, &runs); err != nil || len(runs) == 0 {
		t.Fatalf("got %d runs and %v", len(runs), err)
	}
	for _, run := range runs {
		session, err := engine.Load(run.Job.Source).Watch(run.Job)
		if err != nil {
			t.Fatalf("%s: %v", run.Example, err)
		}
		for _, place := range run.Places {
			got := describePlace(t, session, place.Move)
			if got != place.Shows {
				t.Errorf("%s, %s %d: got %q, want %q", run.Example, place.Move.To, place.Move.Index, got, place.Shows)
			}
		}
	}
}

func describePlace(t *testing.T, session *engine.Session, move engine.Move) string {
	t.Helper()
	for {
		frame, err := session.Seek(move, engine.View{Nodes: 1})
		if err != nil {
			t.Fatal(err)
		}
		if !frame.Pending {
			happened := strings.TrimSpace(frame.Happened.Kind + " " + frame.Happened.Rule)
			return fmt.Sprintf("event %d, rewrite %d: %s", frame.Event, frame.Rewrites, happened)
		}
	}
}
