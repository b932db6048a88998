package course

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"strconv"
	"strings"

	"lazuli/engine"
)

// An Example is one run on a live stage.
type Example struct {
	ID, Title string
	Run       `yaml:",inline"`
	// Open is the kind of event at which the stage opens, and which of them: "demand", "rewrite 2".
	Open string
	View `yaml:",inline"`
	// Regions claims the region of some positions, where the stage opens.
	Regions map[string]string

	Stage Stage `yaml:"-"`
	// Derivation has the start term and a row for each step of the claimed trace.
	Derivation []engine.DerivationRow `yaml:"-"`
	Citation   *Citation              `yaml:"-"`
}

func (e *Example) check(project fs.FS) error {
	if e.ID == "" || e.Title == "" {
		return errors.New("an example needs an id and a title")
	}
	j, err := job(project, e.Setting)
	if err == nil {
		err = e.verify(j)
	}
	if err != nil {
		return err
	}
	e.Stage = Stage{ID: e.ID, Title: e.Title, Job: j, View: e.View}
	session, err := engine.Load(j.Source).Watch(j)
	if err != nil {
		return err
	}
	if e.Trace != "" {
		e.Derivation = session.Derivation(0, len(strings.Fields(e.Trace))+1)
	}
	opening, err := e.opening(session)
	if err != nil {
		return err
	}
	if kind := opening.Happened.Kind; !e.Events && (kind == "rewrite" || kind == "start") {
		e.Stage.Step = opening.Rewrites
	} else {
		e.Stage.Event = opening.Event
		e.Stage.Events = true
	}
	return e.verifyRegions(opening)
}

func (e *Example) opening(session *engine.Session) (engine.Frame, error) {
	kind, number, _ := strings.Cut(cmp.Or(e.Open, "start"), " ")
	left, err := strconv.Atoi(cmp.Or(number, "1"))
	for frame := range frames(session) {
		if err == nil && frame.Happened.Kind == kind {
			left--
			if left == 0 {
				return frame, nil
			}
		}
	}
	return engine.Frame{}, fmt.Errorf("it opens at %q, which is not among the run's first %d events", e.Open, mostEvents)
}

func (e *Example) verifyRegions(frame engine.Frame) error {
	found := map[string]string{}
	for _, node := range frame.Nodes {
		found[node.Position] = node.Region
	}
	var faults []error
	for _, position := range slices.Sorted(maps.Keys(e.Regions)) {
		faults = append(faults, differ("region of "+position+" to be", e.Regions[position], cmp.Or(found[position], "no such position")))
	}
	return errors.Join(faults...)
}

func (e *Example) claims() []Claim { return []Claim{e.Claim} }
