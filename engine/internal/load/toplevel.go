package load

// The items of a text take effect in order, as at the prompt of Maude or CafeOBJ. A module that is declared
// or selected becomes the current one, in which the commands after it are read. Between `open M` and `close`,
// declarations extend a scratch copy of M, which is called %M.

import (
	"slices"
	"strings"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

// topLevel is the state between two items of a text.
type topLevel struct {
	current        *unit        // nil if there is none, or after an error in choosing it
	failed         bool         // such an error has been reported
	opening        *syntax.Open // nil if no module is open
	beforeOpen     *unit
	lets           abbreviations
	letsBeforeOpen abbreviations
	lastSearch     *Command

	provided           []string // the features that need no `require`
	acceptsEquivalence bool     // see syntax.AcceptEquivalence
}

// openedMark starts the name of an opened module that has had additions, as in CafeOBJ.
const openedMark = "%"

func (l *loader) item(item syntax.Item) {
	switch item := item.(type) {
	case *syntax.Module:
		l.declareModule(item)
	case *syntax.System:
		l.declareSystem(item)
		l.noteFaultsOfSystem(item)
	case *syntax.View:
		l.evidence.needsOBJ3 = true
		l.user.views[item.Name.Text] = l.declareView(item, l.user, l.program.Dialect)
	case *syntax.Command:
		l.command(item)
	case *syntax.Select:
		l.choose(l.evaluate(item.Module, l.topScope()))
	case *syntax.Open:
		l.open(item)
	case *syntax.Addition:
		l.extend(item.Module)
	case *syntax.Close:
		l.close()
	case *syntax.Let:
		l.lets = l.lets.with(item)
	case *syntax.AcceptEquivalence:
		l.acceptsEquivalence = item.On
	case *syntax.Provide:
		l.provided = append(l.provided, item.Feature)
	case *syntax.Load:
		l.load(item)
	case *syntax.Include:
		l.included = slices.DeleteFunc(l.included, func(name string) bool { return name == item.Module.Text })
		if item.On {
			l.included = append(l.included, item.Module.Text)
		}
	}
}

// noteFaultsOfSystem lets the rules of a rewrite system run without those that have errors.
func (l *loader) noteFaultsOfSystem(text *syntax.System) {
	system := l.program.last
	if len(system.Runnable().Rules) == 0 {
		return
	}
	for _, fault := range l.faults {
		if fault.Span.File == text.Span.File {
			system.Faults = append(system.Faults, fault)
		}
	}
	slices.SortStableFunc(system.Faults, byPlace)
}

func (l *loader) topScope() *scope {
	s := newScope(l.user, l.program.Dialect)
	if l.current != nil && l.current.dialect == term.OBJ && s.dialect == term.Maude {
		s.dialect = term.OBJ
	}
	return s
}

func (l *loader) declareModule(text *syntax.Module) {
	l.evidence.noteModule(text)
	u := l.build(text, nil, l.user)
	l.define(u.name, u)
	l.program.Dialect = u.dialect
	l.program.Modules = append(l.program.Modules, u.compile())
	l.program.last = u.compile()
	l.current = u
	l.failed = false
	l.opening = nil
	l.lets = l.lets.without(text)
}

// choose makes a module the current one. It is nil after an error.
func (l *loader) choose(u *unit) {
	l.current = u
	l.failed = u == nil
	if u != nil && (l.program.last == nil || len(l.user.modules) == 0) {
		l.program.last = u.compile()
	}
}

func (l *loader) open(item *syntax.Open) {
	if l.opening == nil {
		l.beforeOpen = l.current
		l.letsBeforeOpen = l.lets
	}
	l.opening = item
	if item.Module != nil {
		l.choose(l.evaluate(item.Module, l.topScope()))
	}
	// A `let` belongs to the module that was current.
	l.lets = nil
	if l.current == l.beforeOpen {
		l.lets = l.letsBeforeOpen
	}
}

func (l *loader) close() {
	if l.opening == nil {
		return
	}
	if l.opening.Retained && l.current != nil {
		l.beforeOpen = l.retain(l.current)
	}
	l.current = l.beforeOpen
	l.opening = nil
	l.failed = false
	l.lets = l.letsBeforeOpen
}

// retain gives an opened module, with its additions, the name of the module that was opened.
func (l *loader) retain(opened *unit) *unit {
	kept := opened.clone()
	kept.name = strings.TrimPrefix(opened.name, openedMark)
	l.user.modules[kept.name] = kept
	l.program.Modules = append(l.program.Modules, kept.compile())
	l.program.last = kept.compile()
	return kept
}

// extend adds declarations to the opened module. Each command sees those before it.
func (l *loader) extend(text *syntax.Module) {
	if l.failed {
		return
	}
	if l.opening == nil || l.current == nil {
		l.report(diag.Errorf(text.Span, "this declaration stands outside any module"))
		return
	}
	l.lets = l.lets.without(text)
	previous := l.current.compiled
	l.choose(l.build(text, l.current, l.user))
	modules := l.program.Modules
	if n := len(modules); n > 0 && modules[n-1] == previous && strings.HasPrefix(previous.Name, openedMark) {
		modules = modules[:n-1]
	}
	l.program.Modules = append(modules, l.current.compile())
}

func (l *loader) command(item *syntax.Command) {
	if item.Kind.Shows() {
		l.addCommand(l.program.showCommand(item))
		return
	}
	u := l.current
	if item.In != nil {
		u = l.evaluate(item.In, l.topScope())
		// In Maude, naming a module also selects it.
		selects := l.program.Dialect != term.CafeOBJ && l.opening == nil || l.program.last == nil
		if u != nil && selects {
			l.choose(u)
		}
	}
	switch {
	case u != nil:
		l.addCommand(l.commandIn(u, item))
	case item.In == nil && !l.failed:
		l.commandWithoutModule(item)
	}
}

func (l *loader) commandIn(u *unit, item *syntax.Command) (Command, *diag.Diagnostic) {
	tokens := u.lets.expand(l.lets.expand(item.Term))
	check := u.fingerprintOfCommand(tokens)
	canRemember := u.fingerprint != 0 && hasOneTerm(item.Kind)
	if canRemember && l.source.Memory.has(check) {
		return u.compile().putOffCommand(item, tokens), nil
	}
	command, problem := u.compile().readCommand(item, tokens, takeOneReading)
	if problem == nil {
		if canRemember && command.ambiguities == nil && !command.Module.hasSearchPredicate() {
			l.source.Memory.add(check)
		}
		for _, ambiguity := range command.ambiguities {
			l.report(ambiguity)
		}
		command.Module = command.Module.withFaults(command.ambiguities)
		return command, nil
	}
	l.evidence.noteFailure(tokens)
	if u.excuses(tokens) {
		return command, diag.Warningf(item.Span, "this command is skipped, because it needs a part of module %s that has an error", u.name)
	}
	if slip := u.slipShownBy(tokens); slip != nil {
		return command, slip
	}
	return command, problem
}

// commandWithoutModule runs it where Maude does: in the last of its built-in modules, which has numbers
// and strings.
func (l *loader) commandWithoutModule(item *syntax.Command) {
	if u := l.library(l.program.Dialect).module(l, "CONVERSION"); u != nil {
		command, problem := l.commandIn(u, item)
		if problem == nil {
			command.lacksModule = true
			l.addCommand(command, nil)
			l.choose(u)
			return
		}
	}
	l.report(diag.Errorf(item.Span, "there is no module for this command: declare one before it, or name one as in `red in NAT : 1 + 1 .`"))
}

func (l *loader) addCommand(command Command, problem *diag.Diagnostic) {
	if problem != nil {
		l.report(problem)
		return
	}
	l.program.Commands = append(l.program.Commands, command)
	if command.Kind == syntax.Search {
		l.lastSearch = &command
	}
}
