package course

import (
	"os"
	"testing"
)

func TestTheCourseHolds(t *testing.T) {
	c, err := Read(os.DirFS("../.."))
	if err != nil {
		t.Fatal(err)
	}
	for _, tutorial := range c.Tutorials {
		if len(BlocksOf[*Example](tutorial)) == 0 || len(BlocksOf[*Exercise](tutorial)) == 0 {
			t.Errorf("%s needs an example and an exercise", tutorial.Document.File)
		}
	}
}
