package engine

import "testing"

func TestEveryStepOfWarmingUpRunsToItsEnd(t *testing.T) {
	t.Parallel()
	for step, command := range warmUps {
		outcome, err := warmUp(step)
		if err != nil || outcome.Stop != StopDone || outcome.Rewrites == 0 {
			t.Errorf("%s: %v, %s after %d rewrites", command, err, outcome.Stop, outcome.Rewrites)
		}
	}
	if !WarmUp(0) || WarmUp(len(warmUps)-1) || WarmUp(len(warmUps)) {
		t.Error("WarmUp does not say where its steps end")
	}
}
