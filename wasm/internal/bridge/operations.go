package bridge

import (
	"fmt"
	"strings"
	"time"

	"lazuli/engine"
)

func (b *Bridge) dispatch(r *request) (any, error) {
	switch r.Op {
	case "strategies":
		return engine.Strategies(), nil
	case "decode":
		return engine.Decode(r.Bytes)
	case "outline":
		return b.load(r.Source).Outline(), nil
	case "watch":
		return b.keep(b.load(r.Job.Source).Watch(r.Job))
	case "evaluate":
		return b.keep(b.load(r.Job.Source).Evaluate(r.Job))
	case "advance":
		return b.advance(r.Run)
	case "close":
		delete(b.runs, r.Run)
		return nil, nil
	case "check":
		return b.load(r.Source).Check(r.Module, r.Strategy)
	case "prove":
		return b.load(r.Source).Prove(r.Module, r.Strategy, time.Duration(r.Milliseconds)*time.Millisecond)
	case "transform":
		return b.load(r.Source).Transform(r.Module, r.Name)
	case "export":
		return b.load(r.Source).Export(r.Module, r.Format)
	case "grade":
		return engine.Grade(r.Exercise, r.Attempt)
	case "seek", "derivation", "inspect", "predict", "annotate", "explain", "choices", "part":
		return b.onSession(r)
	}
	return nil, fmt.Errorf("there is no operation `%s`", r.Op)
}

func notOpen(run int) error { return fmt.Errorf("no such run is open under the number %d", run) }

func (b *Bridge) advance(run int) (any, error) {
	evaluation, ok := b.runs[run].(*engine.Evaluation)
	if !ok {
		return nil, notOpen(run)
	}
	progress := evaluation.Advance()
	progress.Outcome = forPage(progress.Outcome)
	return progress, nil
}

func (b *Bridge) onSession(r *request) (any, error) {
	s, ok := b.runs[r.Run].(*engine.Session)
	if !ok {
		return nil, notOpen(r.Run)
	}
	switch r.Op {
	case "seek":
		frame, err := s.Seek(r.Move, r.View)
		frame.Outcome = forPage(frame.Outcome)
		return frame, err
	case "derivation":
		return s.Derivation(r.From, r.Count), nil
	case "inspect":
		return s.Inspect(r.Event, r.Node)
	case "predict":
		return s.Predict(r.Event, r.Node)
	case "annotate":
		return s.Annotate(r.Event, r.Node, r.Region)
	case "explain":
		return s.Explain(), nil
	case "choices":
		return s.Choices(), nil
	}
	other, ok := b.runs[r.Other].(*engine.Session)
	if !ok {
		return nil, notOpen(r.Other)
	}
	return s.Part(other, r.Most), nil
}

// pageBytes bounds the text of a term that is sent to the page. A million successors fit.
const pageBytes = 4 << 20

func forPage(outcome *engine.Outcome) *engine.Outcome {
	if outcome == nil {
		return nil
	}
	cut := *outcome
	for _, text := range []*string{&cut.Term, &cut.Result} {
		if len(*text) > pageBytes {
			*text = strings.ToValidUTF8((*text)[:pageBytes], "") + "…"
		}
	}
	return &cut
}
