package bridge

// The operations on a run that keeps its history, and the grading of exercises.

import "lazuli/engine"

func init() {
	offer(map[string]operation{
		"watch":      typed((*Bridge).watch),
		"seek":       typed((*Bridge).seek),
		"derivation": typed((*Bridge).derivation),
		"inspect":    typed((*Bridge).inspect),
		"predict":    typed((*Bridge).predict),
		"annotate":   typed((*Bridge).annotate),
		"explain":    typed((*Bridge).explain),
		"choices":    typed((*Bridge).choices),
		"part":       typed((*Bridge).part),
		"grade":      typed((*Bridge).grade),
	})
}

func (b *Bridge) watch(r jobRequest) (RunHandle, error) {
	return b.keep(b.load(r.Job.Source).Watch(r.Job))
}

type seekRequest struct {
	RunHandle
	Move engine.Move `json:"move"`
	View engine.View `json:"view"`
}

func (b *Bridge) seek(r seekRequest) (engine.Frame, error) {
	session, err := opened[*engine.Session](b, r.Run)
	if err != nil {
		return engine.Frame{}, err
	}
	frame, err := session.Seek(r.Move, r.View)
	frame.Outcome = forPage(frame.Outcome)
	return frame, err
}

type derivationRequest struct {
	RunHandle
	From  int `json:"from"`
	Count int `json:"count"`
}

func (b *Bridge) derivation(r derivationRequest) ([]engine.DerivationRow, error) {
	session, err := opened[*engine.Session](b, r.Run)
	if err != nil {
		return nil, err
	}
	return session.Derivation(r.From, r.Count), nil
}

// nodeRequest names a node of the frame at an event.
type nodeRequest struct {
	RunHandle
	Event int    `json:"event"`
	Node  string `json:"node"`
}

func (b *Bridge) inspect(r nodeRequest) (engine.NodeDetails, error) {
	session, err := opened[*engine.Session](b, r.Run)
	if err != nil {
		return engine.NodeDetails{}, err
	}
	return session.Inspect(r.Event, r.Node)
}

func (b *Bridge) predict(r nodeRequest) (engine.Prediction, error) {
	session, err := opened[*engine.Session](b, r.Run)
	if err != nil {
		return engine.Prediction{}, err
	}
	return session.Predict(r.Event, r.Node)
}

type annotateRequest struct {
	nodeRequest
	Region string `json:"region" ts:"Region"`
}

func (b *Bridge) annotate(r annotateRequest) (*engine.Fix, error) {
	session, err := opened[*engine.Session](b, r.Run)
	if err != nil {
		return nil, err
	}
	return session.Annotate(r.Event, r.Node, r.Region)
}

func (b *Bridge) explain(r RunHandle) (engine.Explanation, error) {
	session, err := opened[*engine.Session](b, r.Run)
	if err != nil {
		return engine.Explanation{}, err
	}
	return session.Explain(), nil
}

func (b *Bridge) choices(r RunHandle) ([]engine.Choice, error) {
	session, err := opened[*engine.Session](b, r.Run)
	if err != nil {
		return nil, err
	}
	return session.Choices(), nil
}

type partRequest struct {
	RunHandle
	Other int `json:"other"`
	Most  int `json:"most"`
}

func (b *Bridge) part(r partRequest) (int, error) {
	session, err := opened[*engine.Session](b, r.Run)
	if err != nil {
		return 0, err
	}
	other, err := opened[*engine.Session](b, r.Other)
	if err != nil {
		return 0, err
	}
	return session.Part(other, r.Most), nil
}

type gradeRequest struct {
	Exercise engine.Exercise `json:"exercise"`
	Attempt  engine.Job      `json:"attempt"`
}

func (b *Bridge) grade(r gradeRequest) (engine.Verdict, error) {
	return engine.Grade(r.Exercise, r.Attempt)
}
