// Package opening records what the engine answers when a stage opens, so that a page can draw its first
// frames while the engine is still on its way. web/src/engine/recorded.ts plays the answers back.
//
// A recorded frame is used only for the very request that it answers. So the requests here must be those
// that web/src/session and web/src/map make; if they drift apart, the stage waits for the engine and a browser test fails.
package opening

import (
	"encoding/json"
	"html/template"
	"maps"
	"slices"

	"lazuli/engine"
)

// defaultNodes is DEFAULT_NODES of web/src/session/lanes.ts.
const defaultNodes = 120

// A Stage is a run and the place at which it opens.
type Stage struct {
	Job engine.Job
	// Step counts events if Events is set, and otherwise rewrites.
	Step     int
	Events   bool
	Numerals bool
	// Map is set for a stage that opens on the map.
	Map *Map
}

// A Map is what the page asks for to draw a map.
type Map struct {
	Relation string         `json:"relation"`
	View     engine.MapView `json:"view"`
}

// A recording is the Recording of recorded.ts. The stages of a page often share a program.
type recording struct {
	Strategies []engine.Strategy `json:"strategies"`
	Programs   []*program        `json:"programs"`
}

type program struct {
	Source   engine.Source   `json:"source"`
	Overview engine.Overview `json:"overview"`
	Frames   []firstFrame    `json:"frames"`
	Maps     []firstMap      `json:"maps,omitempty"`
	loaded   *engine.Program
}

type firstFrame struct {
	// Job has no source, since that is the program's.
	Job   engine.Job   `json:"job"`
	Move  engine.Move  `json:"move"`
	View  engine.View  `json:"view"`
	Frame engine.Frame `json:"frame"`
	// Choices are the steps on offer in a run by hand.
	Choices []engine.Choice `json:"choices"`
}

type firstMap struct {
	Map
	Job   engine.Job      `json:"job"`
	Frame engine.MapFrame `json:"frame"`
}

// Record gives the element that holds the answers for a page's stages. It is data, and runs nothing.
func Record(stages []Stage) (template.HTML, error) {
	r := recording{Strategies: engine.Strategies()}
	for _, stage := range stages {
		p := r.load(stage.Job.Source)
		if err := p.record(stage); err != nil {
			return "", err
		}
	}
	// Marshal escapes <, so no text can close the element.
	text, err := json.Marshal(r)
	return template.HTML(`<script type="application/json" id="recorded-answers">` + string(text) + `</script>`), err
}

func (r *recording) load(source engine.Source) *program {
	known := slices.IndexFunc(r.Programs, func(p *program) bool {
		return p.Source.Text == source.Text && maps.Equal(p.Source.Files, source.Files)
	})
	if known >= 0 {
		return r.Programs[known]
	}
	loaded := engine.Load(source)
	p := &program{Source: source, Overview: loaded.Overview(), loaded: loaded}
	r.Programs = append(r.Programs, p)
	return p
}

// record adds the frame of the run also for a map, since the page asks for that first.
func (p *program) record(stage Stage) error {
	first, err := openRun(p.loaded, stage)
	if err != nil {
		return err
	}
	p.Frames = append(p.Frames, first)
	if stage.Map == nil {
		return nil
	}
	drawn, err := openMap(p.loaded, first.Job, *stage.Map)
	p.Maps = append(p.Maps, drawn)
	return err
}

func openMap(loaded *engine.Program, job engine.Job, request Map) (firstMap, error) {
	first := firstMap{Map: request, Job: job}
	graph, err := loaded.Map(job, request.Relation)
	for err == nil && first.Frame.Picture == nil {
		first.Frame, err = graph.Draw(request.View)
	}
	return first, err
}

func openRun(loaded *engine.Program, stage Stage) (firstFrame, error) {
	first := requestFor(stage)
	session, err := loaded.Watch(first.Job)
	if err != nil {
		return first, err
	}
	for {
		first.Frame, err = session.Seek(first.Move, first.View)
		if err != nil {
			return first, err
		}
		if !first.Frame.Pending {
			break
		}
	}
	if first.Job.ByHand != "" {
		first.Choices = session.Choices()
	}
	return first, nil
}

// requestFor fills in what the page asks of the engine for a stage.
func requestFor(stage Stage) firstFrame {
	job := stage.Job
	job.Source = engine.Source{}
	job.Cautious = job.MaxRewrites == 0
	if job.Term == "" && job.Command == 0 {
		job.Command = 1
	}
	move := engine.Move{To: engine.MoveToRewrite, Index: stage.Step}
	if stage.Events {
		move.To = engine.MoveToEvent
	}
	view := engine.View{Nodes: defaultNodes, Numerals: stage.Numerals, Insets: true}
	return firstFrame{Job: job, Move: move, View: view}
}
