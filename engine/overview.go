package engine

// An Outline lists every operator and rule of every module, and making it takes as long as loading does.
// An editor that loads at each key asks for an Overview, and for the rest one module at a time.

import (
	"fmt"

	"lazuli/engine/internal/load"
)

// Overview is an Outline without the contents of the modules.
type Overview struct {
	// Dialect is the language of the last module.
	Dialect string `json:"dialect" ts:"Dialect"`
	// Diagnostics are the errors and warnings, in the order of the text.
	Diagnostics []Diagnostic `json:"diagnostics"`
	// Modules are those that the source declares, in order.
	Modules []ModuleHeading `json:"modules"`
	// Commands are those that can be run, in order.
	Commands []Command `json:"commands"`
}

// ModuleHeading names a module, and says where it is.
type ModuleHeading struct {
	// Name starts with "%" for an opened module with its additions.
	Name string `json:"name"`
	// Range is the module's whole text.
	Range Range `json:"range"`
}

// Vocabulary is the names that a module's terms may use. Its fields are those of a [ModuleOutline].
type Vocabulary struct {
	Sorts     []string          `json:"sorts"`
	Variables []VariableOutline `json:"variables"`
	Operators []OperatorOutline `json:"operators"`
}

// Overview describes the program in brief.
func (p *Program) Overview() Overview {
	overview := Overview{Dialect: string(p.loaded.Dialect), Diagnostics: p.Diagnostics(), Modules: []ModuleHeading{}, Commands: p.Commands()}
	for _, m := range p.loaded.Modules {
		overview.Modules = append(overview.Modules, ModuleHeading{m.Name, p.locator.rangeOf(m.Span)})
	}
	return overview
}

// Vocabulary lists the names of a module, given its index in the Overview's Modules.
func (p *Program) Vocabulary(module int) (Vocabulary, error) {
	if module < 0 || module >= len(p.loaded.Modules) {
		return Vocabulary{}, fmt.Errorf("the source has no module with the index %d", module)
	}
	return p.vocabularyOf(p.loaded.Modules[module]), nil
}

// Rules lists the user's rules that a job's Command or Module has. It lists none if there is no such module.
func (p *Program) Rules(job Job) []RuleOutline {
	m := p.moduleOf(job)
	if m == nil {
		return []RuleOutline{}
	}
	return p.rulesOf(m.Runnable())
}

func (p *Program) moduleOf(job Job) *load.Module {
	if job.Command > 0 && job.Command <= len(p.loaded.Commands) {
		return p.loaded.Commands[job.Command-1].Module
	}
	m, _ := p.loaded.Module(job.Module)
	return m
}
