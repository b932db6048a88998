package bridge

// The operations on a map.

import "lazuli/engine"

func init() {
	offer(map[string]operation{
		"map":       typed((*Bridge).openMap),
		"draw":      typed((*Bridge).draw),
		"describe":  typed((*Bridge).describe),
		"interrupt": typed((*Bridge).interrupt),
		"dot":       typed((*Bridge).dot),
	})
}

type mapRequest struct {
	Job engine.Job `json:"job"`
	// Relation may be left out: the engine then chooses by the module and the command.
	Relation string `json:"relation,omitempty"`
}

func (b *Bridge) openMap(r mapRequest) (RunHandle, error) {
	return b.keep(b.load(r.Job.Source).Map(r.Job, r.Relation))
}

type drawRequest struct {
	Run  int            `json:"run"`
	View engine.MapView `json:"view"`
}

// pageStates bounds the states that a page may ask for.
const pageStates = 500

func (b *Bridge) draw(r drawRequest) (engine.MapFrame, error) {
	m, err := opened[*engine.Map](b, r.Run)
	if err != nil {
		return engine.MapFrame{}, err
	}
	r.View.Size = min(r.View.Size, pageStates)
	frame, err := m.Draw(r.View)
	frame.Search = forPage(frame.Search)
	return frame, err
}

type describeRequest struct {
	Run     int         `json:"run"`
	Address string      `json:"address"`
	View    engine.View `json:"view"`
}

// MapAnswer has the details of a state, or none while they are being found.
type MapAnswer struct {
	Details *engine.MapDetails `json:"details,omitempty"`
}

func (b *Bridge) describe(r describeRequest) (MapAnswer, error) {
	m, err := opened[*engine.Map](b, r.Run)
	if err != nil {
		return MapAnswer{}, err
	}
	details, err := m.Describe(r.Address, r.View)
	return MapAnswer{Details: details}, err
}

func (b *Bridge) interrupt(r RunHandle) (nothing, error) {
	m, err := opened[*engine.Map](b, r.Run)
	if err == nil {
		m.Interrupt()
	}
	return nil, err
}

type dotRequest struct {
	Picture engine.MapPicture `json:"picture"`
}

func (b *Bridge) dot(r dotRequest) (string, error) {
	return engine.DOT(r.Picture), nil
}
