package bridge

// The operations on a run that keeps no history.

import (
	"strings"

	"lazuli/engine"
)

func init() {
	offer(map[string]operation{
		"evaluate": typed((*Bridge).evaluate),
		"advance":  typed((*Bridge).advance),
	})
}

func (b *Bridge) evaluate(r jobRequest) (RunHandle, error) {
	return b.keep(b.load(r.Job.Source).Evaluate(r.Job))
}

func (b *Bridge) advance(r RunHandle) (engine.Progress, error) {
	evaluation, err := opened[*engine.Evaluation](b, r.Run)
	if err != nil {
		return engine.Progress{}, err
	}
	progress := evaluation.Advance()
	progress.Outcome = forPage(progress.Outcome)
	return progress, nil
}

// pageBytes bounds the text of a term that is sent to the page. A million successors fit.
const pageBytes = 4 << 20

// pageSolutions bounds the solutions of a search that are sent to the page. The summary has their number.
const pageSolutions = 200

// forPage returns a copy of an outcome that is cut to those bounds.
func forPage(outcome *engine.Outcome) *engine.Outcome {
	if outcome == nil {
		return nil
	}
	cut := *outcome
	cut.Term = cutText(cut.Term)
	cut.Result = cutText(cut.Result)
	cut.Listing = cutText(cut.Listing)
	cut.Solutions = cut.Solutions[:min(len(cut.Solutions), pageSolutions)]
	return &cut
}

func cutText(text string) string {
	if len(text) <= pageBytes {
		return text
	}
	return strings.ToValidUTF8(text[:pageBytes], "") + "…"
}
