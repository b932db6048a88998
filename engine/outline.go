package engine

import (
	"slices"
	"strings"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/load"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/term"
)

// Outline is what an editor needs to know of a program.
type Outline struct {
	// Dialect is the language of the last module.
	Dialect string `json:"dialect" ts:"Dialect"`
	// Diagnostics are the errors and warnings, in the order of the text.
	Diagnostics []Diagnostic `json:"diagnostics"`
	// Modules are those that the source declares, in order.
	Modules []ModuleOutline `json:"modules"`
	// Commands are those that can be run, in order.
	Commands []Command `json:"commands"`
}

// ModuleOutline lists what a module declares or imports.
type ModuleOutline struct {
	// Name starts with "%" for an opened module with its additions.
	Name string `json:"name"`
	// Range is the module's whole text.
	Range Range `json:"range"`
	// Sorts names its sorts, the built-in ones too.
	Sorts []string `json:"sorts"`
	// Variables are those that it declares itself.
	Variables []VariableOutline `json:"variables"`
	// Operators has each of the user's declarations, and each built-in name once.
	Operators []OperatorOutline `json:"operators"`
	// Rules are the user's equations, rules and memberships, in the order of their numbers.
	Rules []RuleOutline `json:"rules"`
	// Without lists the lines with errors that the module runs in spite of.
	Without []Omission `json:"without,omitempty"`
}

// VariableOutline is a declared variable.
type VariableOutline struct {
	// Name is as it is written.
	Name string `json:"name"`
	// Sort is a sort, or a kind in brackets.
	Sort string `json:"sort"`
}

// OperatorOutline is one declaration of an operator.
type OperatorOutline struct {
	// Name has an underscore for each mixfix argument.
	Name string `json:"name"`
	// Declaration is printed with the annotation in force.
	Declaration string `json:"declaration"`
	// Range is absent for a built-in operator.
	Range *Range `json:"range,omitempty"`
}

// RuleOutline is one of the user's rules.
type RuleOutline struct {
	// Name is its label, or else its number.
	Name string `json:"name"`
	// Text is the rule, printed.
	Text string `json:"text"`
	// Range is where it is written.
	Range Range `json:"range"`
}

// The kinds of Command.
//
//protocol:union CommandKind
const (
	CommandReduce         = "red"
	CommandNormalise      = "norm"
	CommandRewrite        = "rew"
	CommandFairRewrite    = "frew"
	CommandParse          = "parse"
	CommandSearch         = "search"
	CommandMatch          = "match"
	CommandExtendedMatch  = "xmatch"
	CommandShowPath       = "show path"
	CommandShowPathLabels = "show path labels"
	CommandShowGraph      = "show search graph"
)

// Command is one of the source's commands.
type Command struct {
	// Kind is the command's keyword in Maude. A CafeOBJ search predicate makes a "search".
	Kind string `json:"kind" ts:"CommandKind"`
	// Module names the module that it runs in.
	Module string `json:"module"`
	// Term is the start term as it is written. For a search predicate it is the whole predicate.
	Term string `json:"term"`
	// Range is the whole command.
	Range Range `json:"range"`
	// Text is the whole command as it is written, without its period.
	Text string `json:"text"`
	// FirstReleaseNumber counts, from 1, only the commands that the first release could run, as links
	// of format 1 do. It is 0 for any other command.
	FirstReleaseNumber int `json:"first_release_number,omitempty"`
}

// Outline describes the program.
func (p *Program) Outline() Outline {
	outline := Outline{Dialect: string(p.loaded.Dialect), Diagnostics: p.Diagnostics(), Modules: []ModuleOutline{}, Commands: p.Commands()}
	for _, m := range p.loaded.Modules {
		outline.Modules = append(outline.Modules, p.outlineOf(m))
	}
	return outline
}

// Commands lists the commands of the source, in order.
func (p *Program) Commands() []Command {
	commands := []Command{}
	released := 0
	for _, c := range p.loaded.Commands {
		command := Command{
			Kind: string(c.Kind), Module: c.Module.Name, Range: p.locator.rangeOf(c.Span),
			Term: p.textAt(c.TermSpan), Text: strings.TrimSpace(strings.TrimSuffix(p.textAt(c.Span), ".")),
		}
		if c.InFirstRelease() {
			released++
			command.FirstReleaseNumber = released
		}
		commands = append(commands, command)
	}
	return commands
}

func (p *Program) textAt(span diag.Span) string { return p.loaded.Texts[span.File][span.From:span.To] }

func (p *Program) outlineOf(m *load.Module) ModuleOutline {
	vocabulary := p.vocabularyOf(m)
	return ModuleOutline{
		Name: m.Name, Range: p.locator.rangeOf(m.Span),
		Sorts: vocabulary.Sorts, Variables: vocabulary.Variables, Operators: vocabulary.Operators,
		Rules: p.rulesOf(m.Runnable()), Without: p.omissions(m),
	}
}

func (p *Program) vocabularyOf(m *load.Module) Vocabulary {
	sig, variables := m.Names()
	v := Vocabulary{Sorts: []string{}, Variables: []VariableOutline{}, Operators: p.operatorsOf(sig)}
	for _, sort := range sig.Sorts {
		v.Sorts = append(v.Sorts, sort.Name)
	}
	for _, x := range variables {
		v.Variables = append(v.Variables, VariableOutline{x.Name, x.Decls[0].Range.Name})
	}
	return v
}

func (p *Program) rulesOf(m *module.Module) []RuleOutline {
	rules := []RuleOutline{}
	for _, r := range m.Rules {
		if r.Prelude == "" {
			rules = append(rules, RuleOutline{r.Name, printer.Rule(r), p.locator.rangeOf(r.Span)})
		}
	}
	return rules
}

// operatorsOf lists a built-in name once, however many sorts it serves.
func (p *Program) operatorsOf(sig *term.Signature) []OperatorOutline {
	operators := []OperatorOutline{}
	listed := map[string]bool{}
	for _, sym := range sig.Symbols {
		if sym.Class != term.Operator || sym.Tested != nil {
			continue
		}
		for _, decl := range slices.Backward(sym.Decls) {
			written := p.locator.written(decl.Source.Span)
			if written != nil || !listed[sym.Name] {
				operators = append(operators, OperatorOutline{sym.Name, printer.Decl(sym, decl), written})
			}
			listed[sym.Name] = true
		}
	}
	return operators
}
