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
	// The user's own text is the best exercise for the code that each key in the editor runs.
	if b.program != nil && len(b.source.Text) < largeRequestBytes {
		b.loader.Load(b.source).Overview()
	}
	return engine.WarmUp(r.Step), nil
}
