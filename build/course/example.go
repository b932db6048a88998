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
	// Map, if set, makes the stage open on the map.
	Map *Map

	Stage Stage `yaml:"-"`
	// Derivation has the start term and a row for each step of the claimed trace.
	Derivation []engine.DerivationRow `yaml:"-"`
	Citation   *Citation              `yaml:"-"`
}

func (e *Example) check(project fs.FS) error {
	if e.ID == "" || e.Title == "" {
		return errors.New("an example needs an id and a title")
	}
	j, err := buildJob(project, e.Setting)
	if err != nil {
		return err
	}
	err = e.verifyClaim(j)
	if err != nil {
		return err
	}
	e.Stage = Stage{ID: e.ID, Title: e.Title, Job: j, View: e.View}
	if e.Map == nil {
		return e.open(j)
	}
	e.Stage.Map, err = e.Map.check(j)
	if err != nil || e.Regions == nil {
		return err
	}
	// The stage will open on the map, but the regions are still claimed of the run.
	return e.open(j)
}

// verifyClaim lets a map, which has claims of its own, say nothing of how the run ends. Whatever it does
// say of the run is checked.
func (e *Example) verifyClaim(j engine.Job) error {
	needsOutcome := e.Map == nil || e.saysHowItEnds() || e.Trace != ""
	if needsOutcome {
		return e.verify(j)
	}
	program, err := load(j.Source)
	if err != nil {
		return err
	}
	return e.verifyBesideOutcome(program, j)
}

// open finds the event at which the stage opens, and checks what is claimed of it.
func (e *Example) open(j engine.Job) error {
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
	// A stage that steps by rewrites cannot stand between two of them.
	kind := opening.Happened.Kind
	atWholeStep := kind == "rewrite" || kind == "start"
	if atWholeStep && !e.Events {
		e.Stage.Step = opening.Rewrites
	} else {
		e.Stage.Event = opening.Event
		e.Stage.Events = true
	}
	return e.verifyRegions(opening)
}

// opening returns the frame of the event that Open names.
func (e *Example) opening(session *engine.Session) (engine.Frame, error) {
	kind, number, _ := strings.Cut(cmp.Or(e.Open, "start"), " ")
	remaining, err := strconv.Atoi(cmp.Or(number, "1"))
	if err != nil {
		return engine.Frame{}, fmt.Errorf("it opens at %q: write a kind of event and a number, as in `rewrite 2`", e.Open)
	}
	for frame := range frames(session) {
		if frame.Happened.Kind != kind {
			continue
		}
		remaining--
		if remaining == 0 {
			return frame, nil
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
