package engine_test

import (
	"math"
	"strings"
	"testing"

	"lazuli/engine"
)

// BenchmarkJumpInALongRun moves about a run whose term grows to a tower of 100,000 successors.
func BenchmarkJumpInALongRun(b *testing.B) {
	const square = `obj SQUARE is sort N . op 0 : -> N . op s : N -> N . ops plus times : N N -> N . vars X Y : N .
		eq plus(0, Y) = Y . eq plus(s(X), Y) = s(plus(X, Y)) . eq times(0, Y) = 0 . eq times(s(X), Y) = plus(Y, times(X, Y)) . endo`
	number := strings.Repeat("s(", 320) + "0" + strings.Repeat(")", 320)
	session, err := engine.Load(engine.Source{Text: square}).Watch(engine.Job{Term: "times(" + number + ", " + number + ")"})
	if err != nil {
		b.Fatal(err)
	}
	seek := func(rewrite int) (frame engine.Frame) {
		frame.Pending = true
		for frame.Pending && err == nil {
			frame, err = session.Seek(engine.Move{To: engine.MoveToRewrite, Index: rewrite}, engine.View{Insets: true})
		}
		return frame
	}
	rewrites := seek(math.MaxInt32).Rewrites
	b.ReportAllocs()
	for round := 0; b.Loop(); round++ {
		seek(round * 61_803 % rewrites)
	}
	if err != nil {
		b.Fatal(err)
	}
}
