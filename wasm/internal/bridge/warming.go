package bridge

import "lazuli/engine"

func init() {
	offer(map[string]operation{"warm": typed((*Bridge).warm)})
}

type warmRequest struct {
	// Step counts from 0.
	Step int `json:"step"`
}

// warm does one step of making a new engine quick, and says whether there is a further one.
func (b *Bridge) warm(r warmRequest) (bool, error) {
	return engine.WarmUp(r.Step), nil
}
