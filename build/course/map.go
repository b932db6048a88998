package course

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"lazuli/engine"
	"lazuli/engine/frame"
)

// MapSettings say how a stage shows the map: the MapSettings of web/src/keep/snapshot.ts.
type MapSettings struct {
	Relation string `json:"relation,omitempty"`
	Size     int    `json:"size,omitempty"`
	// Paths is always written, since a stage that is not told lays its own strategy over the map.
	Paths []string `json:"paths"`
	// Across lays the map out from left to right. If it is nil, the page chooses.
	Across *bool `json:"across,omitempty"`
}

// A Map makes an example open on the map. Beside its settings it has claims about what is drawn.
type Map struct {
	MapSettings `yaml:",inline"`
	// States claims how many states are drawn, and Whole that they are all the graph.
	States int
	Whole  *bool
	// NormalForms and Stuck claim the terms with those marks, in the order of their states.
	NormalForms []string `yaml:"normal_forms"`
	Stuck       []string
	// Endings claims how some of the paths end: normal, early, cycle, edge or outside.
	Endings map[string]string
	// Solutions claims how many solutions a search has.
	Solutions *int

	// Notes are the map's own sentences on what it shows, for a page that is read without the stage.
	Notes string `yaml:"-"`
}

// check holds the claims to the map of a job, and returns the settings for its stage.
func (m *Map) check(j engine.Job) (*MapSettings, error) {
	if m.Paths == nil {
		// The page needs an empty list in the JSON, and not null.
		m.Paths = []string{}
	}
	drawn, err := m.draw(j)
	if err != nil {
		return nil, err
	}
	picture := drawn.Picture
	faults := []error{
		differMarks("normal forms", m.NormalForms, picture, frame.MarkNormal),
		differMarks("stuck terms", m.Stuck, picture, frame.MarkStuck),
		m.differEndings(picture),
	}
	if m.States > 0 {
		faults = append(faults, differ("number of states", strconv.Itoa(m.States), strconv.Itoa(len(picture.States))))
	}
	if m.Whole != nil {
		faults = append(faults, differ("graph's being whole to be", strconv.FormatBool(*m.Whole), strconv.FormatBool(picture.Whole)))
	}
	search := cmp.Or(drawn.Search, &engine.Outcome{})
	if m.Solutions != nil {
		faults = append(faults, differ("number of solutions", strconv.Itoa(*m.Solutions), strconv.Itoa(len(search.Solutions))))
	}
	m.Notes = strings.TrimSpace(search.Summary + " " + strings.Join(picture.Notes, " "))
	return &m.MapSettings, errors.Join(faults...)
}

func (m *Map) draw(j engine.Job) (engine.MapFrame, error) {
	program, err := load(j.Source)
	if err != nil {
		return engine.MapFrame{}, err
	}
	j.MaxRewrites = mostRewrites
	graph, err := program.Map(j, m.Relation)
	drawn := engine.MapFrame{Pending: true}
	for err == nil && drawn.Pending {
		drawn, err = graph.Draw(engine.MapView{Size: m.Size, Paths: m.Paths})
	}
	return drawn, err
}

// differMarks compares the claimed terms with those of the states that have a mark. An empty list claims
// that there are none, and a nil one claims nothing.
func differMarks(what string, claimed []string, picture *engine.MapPicture, mark string) error {
	if claimed == nil {
		return nil
	}
	var found []string
	for _, state := range picture.States {
		if state.Mark == mark {
			found = append(found, state.Term)
		}
	}
	return differ(what, listOrNone(claimed), listOrNone(found))
}

// differEndings also makes sure that each path that was asked for is drawn.
func (m *Map) differEndings(picture *engine.MapPicture) error {
	var faults []error
	endings := map[string]string{}
	for _, path := range picture.Paths {
		endings[path.Name] = path.Ending
		if path.Ending == frame.EndsUnknown {
			faults = append(faults, fmt.Errorf("the path %s %s", path.Name, path.Story))
		}
	}
	for _, name := range m.Paths {
		if endings[name] == "" {
			faults = append(faults, fmt.Errorf("this map cannot have the path %s", name))
		}
	}
	for _, name := range slices.Sorted(maps.Keys(m.Endings)) {
		faults = append(faults, differ("ending of the path "+name+" to be", m.Endings[name], cmp.Or(endings[name], "no such path")))
	}
	return errors.Join(faults...)
}
