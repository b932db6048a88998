package load

import (
	"slices"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

// session is what the commands of a file see.
type session struct {
	current    *unit // nil if there is none, or after an error in choosing it
	failed     bool  // such an error has been reported
	opened     bool
	beforeOpen *unit
	lastSearch *Command
	lets       map[string][]syntax.Token
}

func (l *loader) item(item syntax.Item) {
	switch item := item.(type) {
	case *syntax.Module:
		l.declareModule(item)
	case *syntax.System:
		l.declareSystem(item)
	case *syntax.View:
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
		if l.opened {
			l.current = l.beforeOpen
			l.opened = false
			l.failed = false
			l.lets = nil
		}
	case *syntax.Let:
		l.let(item)
	case *syntax.Load:
		l.load(item)
	case *syntax.Include:
		l.included = slices.DeleteFunc(l.included, func(name string) bool { return name == item.Module.Text })
		if item.On {
			l.included = append(l.included, item.Module.Text)
		}
	}
}

func (l *loader) topScope() *scope {
	s := &scope{environment: l.user, dialect: l.program.Dialect}
	if l.current != nil && l.current.dialect == term.OBJ && s.dialect == term.Maude {
		s.dialect = term.OBJ
	}
	return s
}

func (l *loader) declareModule(text *syntax.Module) {
	u := l.build(text, nil, l.user)
	l.user.modules[u.name] = u
	l.program.Dialect = u.dialect
	l.program.Modules = append(l.program.Modules, u.compiled)
	l.program.last = u.compiled
	l.current = u
	l.failed = false
	l.opened = false
}

func (l *loader) choose(u *unit) {
	l.current = u
	l.failed = u == nil
	if u != nil && (l.program.last == nil || !l.declaresModules()) {
		l.program.last = u.compile()
	}
}

func (l *loader) declaresModules() bool { return len(l.user.modules) > 0 }

func (l *loader) open(item *syntax.Open) {
	if !l.opened {
		l.beforeOpen = l.current
	}
	l.opened = true
	l.lets = nil
	if item.Module != nil {
		l.choose(l.evaluate(item.Module, l.topScope()))
	}
}

// extend adds declarations to the opened module. Each command sees those before it.
func (l *loader) extend(text *syntax.Module) {
	switch {
	case l.failed:
	case !l.opened || l.current == nil:
		l.report(diag.Errorf(text.Span, "this declaration stands outside any module"))
	default:
		previous := l.current.compiled
		l.choose(l.build(text, l.current, l.user))
		if n := len(l.program.Modules); n > 0 && l.program.Modules[n-1] == previous && previous.Name[0] == '%' {
			l.program.Modules = l.program.Modules[:n-1]
		}
		l.program.Modules = append(l.program.Modules, l.current.compiled)
	}
}

func (l *loader) let(item *syntax.Let) {
	if l.lets == nil {
		l.lets = map[string][]syntax.Token{}
	}
	span := item.Name.Span
	body := l.withLets(item.Term)
	l.lets[item.Name.Text] = slices.Concat([]syntax.Token{{Text: "(", Span: span}}, body, []syntax.Token{{Text: ")", Span: span}})
}

func (l *loader) withLets(tokens []syntax.Token) (expanded []syntax.Token) {
	if len(l.lets) == 0 {
		return tokens
	}
	for _, t := range tokens {
		body := l.lets[t.Text]
		if body == nil || len(expanded)+len(body) > limits.Declarations {
			body = []syntax.Token{t}
		}
		for _, own := range body {
			own.Span = t.Span
			expanded = append(expanded, own)
		}
	}
	return expanded
}

func (l *loader) command(item *syntax.Command) {
	if item.Kind.Shows() {
		l.addCommand(l.program.showCommand(item))
		return
	}
	u := l.current
	if item.In != nil {
		// In Maude, naming a module also selects it.
		u = l.evaluate(item.In, l.topScope())
		if u == nil {
			return
		} else if l.program.Dialect != term.CafeOBJ && !l.opened || l.program.last == nil {
			l.choose(u)
		}
	}
	if u == nil {
		if !l.failed {
			l.report(diag.Errorf(item.Span, "there is no module for this command: declare one before it, or name one as in `red in NAT : 1 + 1 .`"))
		}
		return
	}
	m := u.compile()
	command, problem := m.readCommand(item, l.withLets(item.Term))
	if problem != nil && m.Broken {
		problem = diag.Warningf(item.Span, "this command is skipped, because module %s has errors", m.Name)
	}
	l.addCommand(command, problem)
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
