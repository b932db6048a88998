package bridge

// The operations on a run that keeps its history, and the grading of exercises.

import "lazuli/engine"

func init() {
	offer(map[string]operation{
		"watch":      typed((*Bridge).watch),
		"seek":       typed((*Bridge).seek),
		"derivation": typed((*Bridge).derivation),
		"lines":      typed((*Bridge).lines),
		"inspect":    typed((*Bridge).inspect),
		"predict":    typed((*Bridge).predict),
		"annotate":   typed((*Bridge).annotate),
		"explain":    typed((*Bridge).explain),
		"choices":    typed((*Bridge).choices),
		"part":       typed((*Bridge).part),
		"grade":      typed((*Bridge).grade),
	})
}

// watch starts a run that keeps its history.
func (b *Bridge) watch(r jobRequest) (RunHandle, error) {
	return b.keep(b.load(r.Job.Source).Watch(r.Job))
}

type seekRequest struct {
	RunHandle
	Move engine.Move `json:"move"`
	View engine.View `json:"view"`
}

// seek draws the event that a move leads to.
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

// derivation lists the rewrites from the one numbered `from`. Row 0 is the start term.
func (b *Bridge) derivation(r derivationRequest) ([]engine.DerivationRow, error) {
	session, err := opened[*engine.Session](b, r.Run)
	if err != nil {
		return nil, err
	}
	return session.Derivation(r.From, r.Count), nil
}

// lines is derivation, with the beginnings and ends of conditions between the rewrites.
func (b *Bridge) lines(r derivationRequest) ([]engine.DerivationLine, error) {
	session, err := opened[*engine.Session](b, r.Run)
	if err != nil {
		return nil, err
	}
	return session.Lines(r.From, r.Count), nil
}

// nodeRequest names a node of the frame at an event.
type nodeRequest struct {
	RunHandle
	Event int    `json:"event"`
	Node  string `json:"node"`
}

// inspect describes a node, and what each rule makes of it.
func (b *Bridge) inspect(r nodeRequest) (engine.NodeDetails, error) {
	session, err := opened[*engine.Session](b, r.Run)
	if err != nil {
		return engine.NodeDetails{}, err
	}
	return session.Inspect(r.Event, r.Node)
}

// predict says whether a node is the redex of the next rewrite.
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

// annotate returns the edit that gives the edge above a node this region.
func (b *Bridge) annotate(r annotateRequest) (*engine.Fix, error) {
	session, err := opened[*engine.Session](b, r.Run)
	if err != nil {
		return nil, err
	}
	return session.Annotate(r.Event, r.Node, r.Region)
}

// explain says why the run stopped, or what repeats or grows in the history so far.
func (b *Bridge) explain(r RunHandle) (engine.Explanation, error) {
	session, err := opened[*engine.Session](b, r.Run)
	if err != nil {
		return engine.Explanation{}, err
	}
	return session.Explain(), nil
}

// choices lists the steps allowed at the end of a run with `by_hand`.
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

// part returns the first rewrite, within `most`, at which two watched runs differ, or 0.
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

// grade checks an attempt at an exercise.
func (b *Bridge) grade(r gradeRequest) (engine.Verdict, error) {
	return engine.Grade(r.Exercise, r.Attempt)
}
