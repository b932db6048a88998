package bridge

// The operations that read a program and run nothing.

import "lazuli/engine"

func init() {
	offer(map[string]operation{
		"strategies": typed((*Bridge).strategies),
		"decode":     typed((*Bridge).decodeFile),
		"outline":    typed((*Bridge).outline),
	})
}

func (b *Bridge) strategies(struct{}) ([]engine.Strategy, error) {
	return engine.Strategies(), nil
}

type decodeRequest struct {
	// Bytes is in base 64.
	Bytes []byte `json:"bytes"`
}

func (b *Bridge) decodeFile(r decodeRequest) (string, error) {
	return engine.Decode(r.Bytes)
}

type sourceRequest struct {
	Source engine.Source `json:"source"`
}

func (b *Bridge) outline(r sourceRequest) (engine.Outline, error) {
	return b.load(r.Source).Outline(), nil
}
