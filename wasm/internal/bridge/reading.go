package bridge

// The operations that read a program and run nothing.

import "lazuli/engine"

func init() {
	offer(map[string]operation{
		"strategies": typed((*Bridge).strategies),
		"decode":     typed((*Bridge).decodeFile),
		"outline":    typed((*Bridge).outline),
		"overview":   typed((*Bridge).overview),
		"vocabulary": typed((*Bridge).vocabulary),
		"rules":      typed((*Bridge).rules),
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

// overview is the outline without the contents of the modules, which is quick enough to ask for at each key.
func (b *Bridge) overview(r sourceRequest) (engine.Overview, error) {
	return b.load(r.Source).Overview(), nil
}

type vocabularyRequest struct {
	sourceRequest
	// Module is an index into the modules of the overview.
	Module int `json:"module"`
}

// vocabulary lists the names that a module's terms may use.
func (b *Bridge) vocabulary(r vocabularyRequest) (engine.Vocabulary, error) {
	return b.load(r.Source).Vocabulary(r.Module)
}

// rules lists the user's rules in the module that a job runs in.
func (b *Bridge) rules(r jobRequest) ([]engine.RuleOutline, error) {
	return b.load(r.Job.Source).Rules(r.Job), nil
}
