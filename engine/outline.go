package engine

import (
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
)

// Outline is what an editor needs to know of a program.
type Outline struct {
	Dialect     string          `json:"dialect" ts:"Dialect"`
	Diagnostics []Diagnostic    `json:"diagnostics"`
	Modules     []ModuleOutline `json:"modules"`
	Commands    []Command       `json:"commands"`
}

// ModuleOutline lists what a module declares or imports.
type ModuleOutline struct {
	Name      string            `json:"name"`
	Range     Range             `json:"range"`
	Sorts     []string          `json:"sorts"`
	Variables []VariableOutline `json:"variables"`
	Operators []OperatorOutline `json:"operators"`
	Rules     []RuleOutline     `json:"rules"`
}

// VariableOutline is a declared variable.
type VariableOutline struct {
	Name string `json:"name"`
	Sort string `json:"sort"`
}

// OperatorOutline is one declaration of an operator. A built-in one has no range.
type OperatorOutline struct {
	Name        string `json:"name"`
	Declaration string `json:"declaration"`
	Range       *Range `json:"range,omitempty"`
}

// RuleOutline is one of the user's rules.
type RuleOutline struct {
	Name  string `json:"name"`
	Text  string `json:"text"`
	Range Range  `json:"range"`
}

// Command is a "red", "norm", "rew" or "parse" in the source. Term is as it is written.
type Command struct {
	Kind   string `json:"kind"`
	Module string `json:"module"`
	Term   string `json:"term"`
	Range  Range  `json:"range"`
}

// Outline describes the program.
func (p *Program) Outline() Outline {
	outline := Outline{Dialect: string(p.loaded.Dialect), Diagnostics: p.Diagnostics(), Modules: []ModuleOutline{}, Commands: p.Commands()}
	for _, m := range p.loaded.Modules {
		outline.Modules = append(outline.Modules, p.outlineOf(m.Module))
	}
	return outline
}

// Commands lists the commands of the source, in order.
func (p *Program) Commands() []Command {
	commands := []Command{}
	for _, c := range p.loaded.Commands {
		written := p.loaded.Texts[c.TermSpan.File][c.TermSpan.From:c.TermSpan.To]
		commands = append(commands, Command{string(c.Kind), c.Module.Name, written, p.locator.rangeOf(c.Span)})
	}
	return commands
}

func (p *Program) outlineOf(m *module.Module) ModuleOutline {
	o := ModuleOutline{
		Name: m.Name, Range: p.locator.rangeOf(m.Span),
		Sorts: []string{}, Variables: []VariableOutline{}, Operators: p.operatorsOf(m), Rules: []RuleOutline{},
	}
	for _, sort := range m.Sig.Sorts {
		o.Sorts = append(o.Sorts, sort.Name)
	}
	for _, x := range m.Variables {
		o.Variables = append(o.Variables, VariableOutline{x.Name, x.Decls[0].Range.Name})
	}
	for _, r := range m.Rules {
		if r.Prelude == "" {
			o.Rules = append(o.Rules, RuleOutline{r.Name, printer.Rule(r), p.locator.rangeOf(r.Span)})
		}
	}
	return o
}

// operatorsOf lists a built-in name once, however many sorts it serves.
func (p *Program) operatorsOf(m *module.Module) []OperatorOutline {
	operators := []OperatorOutline{}
	listed := map[string]bool{}
	for _, sym := range m.Sig.Symbols {
		if sym.Class != term.Operator || sym.Tested != nil {
			continue
		}
		for i := len(sym.Decls) - 1; i >= 0; i-- {
			written := p.locator.written(sym.Decls[i].Source.Span)
			if written != nil || !listed[sym.Name] {
				operators = append(operators, OperatorOutline{sym.Name, printer.Decl(sym, sym.Decls[i]), written})
			}
			listed[sym.Name] = true
		}
	}
	return operators
}

// Strategy describes one of the strategies.
type Strategy struct {
	ID      string `json:"id"`
	Title   string `json:"title"`
	Summary string `json:"summary"`
	Source  string `json:"source"`
}

// Strategies lists the strategies, the default first.
func Strategies() []Strategy {
	var all []Strategy
	for _, s := range strategy.All {
		all = append(all, Strategy{s.ID, s.Title, s.Summary, s.Source})
	}
	return all
}
