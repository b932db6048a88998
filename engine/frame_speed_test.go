package engine_test

import (
	"testing"

	"lazuli/engine"
)

// BenchmarkFrameOfFiveHundredNodes does what the page asks for at each press of Step.
func BenchmarkFrameOfFiveHundredNodes(b *testing.B) {
	tree := "a"
	for range 8 {
		tree = "f(" + tree + ", " + tree + ")"
	}
	p := engine.Load(engine.Source{Text: "obj T is sort T . ops a b : -> T . op f : T T -> T . eq a = b . endo"})
	session, err := p.Watch(engine.Job{Term: tree})
	if err != nil {
		b.Fatal(err)
	}
	b.ReportAllocs()
	rewrite := 0
	for b.Loop() {
		rewrite = rewrite%200 + 1
		if _, err := session.Seek(engine.Move{To: "rewrite", Index: rewrite}, engine.View{Nodes: 2000, Insets: true}); err != nil {
			b.Fatal(err)
		}
	}
}
