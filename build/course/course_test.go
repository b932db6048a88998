package course

import (
	"os"
	"slices"
	"testing"

	"lazuli/engine"
)

func TestTheCourseHolds(t *testing.T) {
	t.Parallel()
	c, err := Read(os.DirFS("../.."))
	if err != nil {
		t.Fatal(err)
	}
	for _, tutorial := range c.Tutorials {
		if len(BlocksOf[*Example](tutorial)) == 0 || len(BlocksOf[*Exercise](tutorial)) == 0 {
			t.Errorf("%s needs an example and an exercise", tutorial.Document.File)
		}
		for _, e := range BlocksOf[*Exercise](tutorial) {
			if slices.Contains(e.MayChange, engine.ChangeEquations) && len(e.Cases) == 0 {
				t.Errorf("%s: one equation can give the answer away, so the exercise needs cases", tutorial.Document.File)
			}
		}
	}
}
