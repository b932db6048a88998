package engine

import "testing"

func TestEveryStepOfWarmingUpRunsToItsEnd(t *testing.T) {
	t.Parallel()
	if frame, err := warmUpEditing(); err != nil || frame.Rewrites != 1 {
		t.Errorf("editing: %v, at rewrite %d", err, frame.Rewrites)
	}
	for _, command := range warmUps {
		outcome, err := warmUpRun(command)
		if err != nil || outcome.Stop != StopDone || outcome.Rewrites == 0 {
			t.Errorf("%s: %v, %s after %d rewrites", command, err, outcome.Stop, outcome.Rewrites)
		}
	}
	if !WarmUp(0) || WarmUp(len(warmUps)) || WarmUp(-1) {
		t.Error("WarmUp does not say where its steps end")
	}
}
