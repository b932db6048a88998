package bridge

// The operations that analyse, transform or export a module.

import (
	"time"

	"lazuli/engine"
)

func init() {
	offer(map[string]operation{
		"check":     typed((*Bridge).check),
		"hints":     typed((*Bridge).hints),
		"prove":     typed((*Bridge).prove),
		"transform": typed((*Bridge).transform),
		"export":    typed((*Bridge).export),
	})
}

// moduleRequest names a module of a source, or the last one.
type moduleRequest struct {
	Source engine.Source `json:"source"`
	Module string        `json:"module,omitempty"`
}

type checkRequest struct {
	moduleRequest
	Strategy string `json:"strategy,omitempty"`
}

func (b *Bridge) check(r checkRequest) (engine.Report, error) {
	return b.load(r.Source).Check(r.Module, r.Strategy)
}

func (b *Bridge) hints(r checkRequest) ([]engine.Hint, error) {
	return b.load(r.Source).Hints(r.Module, r.Strategy)
}

type proveRequest struct {
	checkRequest
	Milliseconds int `json:"milliseconds"`
}

func (b *Bridge) prove(r proveRequest) (engine.Termination, error) {
	budget := time.Duration(r.Milliseconds) * time.Millisecond
	return b.load(r.Source).Prove(r.Module, r.Strategy, budget)
}

type transformRequest struct {
	moduleRequest
	Name string `json:"name" ts:"TransformName"`
}

func (b *Bridge) transform(r transformRequest) (string, error) {
	return b.load(r.Source).Transform(r.Module, r.Name)
}

type exportRequest struct {
	moduleRequest
	Format string `json:"format" ts:"ExportFormat"`
}

func (b *Bridge) export(r exportRequest) (string, error) {
	return b.load(r.Source).Export(r.Module, r.Format)
}
