package engine

import (
	"errors"
	"slices"
	"strconv"

	"lazuli/engine/frame"
	"lazuli/engine/internal/atlas"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/syntax"
)

// The plain data of a map. Package frame describes their fields.
type (
	// MapView says which part of a graph to draw.
	MapView = frame.MapView
	// MapPicture is a part of a graph.
	MapPicture = frame.MapPicture
	// MapPath is the run of a strategy, as far as a picture holds it.
	MapPath = frame.MapPath
	// MapDetails is all that is known of one state.
	MapDetails = frame.MapDetails
)

// Map is the graph of the terms that a job's term can reach. It is explored as far as its pictures need.
type Map struct {
	atlas *atlas.Atlas
	// search is the job's search while that is going, and found is what it found.
	search *Evaluation
	found  *Outcome
	shown  string // the address of the state that a `show path` names
	// hasRules says that the module has `rl` rules.
	hasRules bool
	without  []Omission
}

// MapFrame is a picture of a map, or the counts so far if it is Pending.
type MapFrame struct {
	Pending bool `json:"pending,omitempty"`
	// Progress is how far the job's search has come, while that is what the picture waits for.
	Progress *Progress   `json:"progress,omitempty"`
	Picture  *MapPicture `json:"picture,omitempty"`
	// Search is what the job's search has found, with its first solutions.
	Search *Outcome `json:"search,omitempty"`
	// Shown is the address of the state whose path a `show path` asks for.
	Shown string `json:"shown,omitempty"`
	// HasRules says that the module has `rl` rules, so that the relation "rules" has steps.
	HasRules bool `json:"has_rules,omitempty"`
	// Without lists the statements that the map is drawn without, because they have errors.
	Without []Omission `json:"without,omitempty"`
}

// A map lists at most listedSolutions, and cuts each value to listedBytes.
const (
	listedSolutions = 200
	listedBytes     = 2000
)

// Map prepares the map of a relation. An empty relation means "rules" in a module that has `rl` rules,
// unless the job's command is a `red` or a `norm`, and else "plain". The map of a search has the states
// that the search meets, whatever the relation.
func (p *Program) Map(job Job, relation string) (*Map, error) {
	job.ByHand = ""
	job.Trace = false
	t, err := p.resolve(job)
	if err != nil {
		return nil, err
	}
	m := &Map{hasRules: slices.ContainsFunc(t.module.Runnable().Rules, func(rule *module.Rule) bool { return rule.Transition })}
	m.without = p.omissions(t.module)
	m.atlas, err = atlas.New(t.module.Runnable(), t.start, m.relationFor(t, relation), t.options)
	if err != nil {
		return nil, p.failure(err)
	}
	if t.searches() {
		err = m.startSearch(p, job)
	}
	return m, err
}

func (m *Map) relationFor(t *task, asked string) string {
	usesEquationsOnly := t.command.Kind == syntax.Reduce || t.command.Kind == syntax.Normalise
	switch {
	case t.searches():
		return strategy.Rules
	case asked != "":
		return asked
	case m.hasRules && !usesEquationsOnly:
		return strategy.Rules
	}
	return strategy.Plain
}

func (m *Map) startSearch(p *Program, job Job) (err error) {
	m.search, err = p.Evaluate(job)
	if err != nil {
		return err
	}
	t := m.search.task
	t.mapped = true
	if t.command.Kind == syntax.ShowPath || t.command.Kind == syntax.ShowPathLabels {
		m.shown = "#" + strconv.Itoa(t.command.State)
	}
	return nil
}

// Draw works for a moment. While its frame is Pending, call it again.
func (m *Map) Draw(view MapView) (MapFrame, error) {
	if m.search != nil {
		progress := m.search.Advance()
		if progress.Pending {
			return MapFrame{Pending: true, Progress: &progress}, nil
		}
		m.endSearch(progress.Outcome)
	}
	if m.shown != "" {
		view.Opened = append(slices.Clone(view.Opened), m.shown)
	}
	picture, err := m.atlas.Draw(view, slice)
	if errors.Is(err, atlas.ErrPending) {
		return MapFrame{Pending: true}, nil
	}
	if err != nil {
		return MapFrame{}, err
	}
	return MapFrame{Picture: &picture, Search: m.found, Shown: m.shown, HasRules: m.hasRules, Without: m.without}, nil
}

// Interrupt ends the job's search where it is. The map then has what the search had met.
func (m *Map) Interrupt() {
	if m.search != nil {
		outcome := m.search.Interrupt()
		m.endSearch(&outcome)
	}
}

func (m *Map) endSearch(found *Outcome) {
	m.atlas.Confine(m.search.task.search.run)
	m.found = found
	m.search = nil
}

// Describe works for a moment on the details of the state with an address. While they are nil, call it again.
func (m *Map) Describe(address string, view View) (*MapDetails, error) {
	if m.search != nil {
		return nil, errors.New("the search has not ended")
	}
	details, err := m.atlas.Describe(address, view, slice)
	if errors.Is(err, atlas.ErrPending) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	return &details, nil
}

// DOT writes a picture in Graphviz's language.
func DOT(picture MapPicture) string { return atlas.DOT(picture) }
