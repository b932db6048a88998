package printer

import (
	"slices"
	"strings"

	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// Module prints a module with all that it imports, but for the built-in modules of values. Its rules
// stand in the order they are tried. A system in ARI is printed as OBJ.
func Module(m *module.Module, dialect term.Dialect) string {
	if dialect == term.ARI {
		dialect = term.OBJ
	}
	p := modulePrinter{Module: m, dialect: dialect}
	for _, r := range m.InOrder() {
		if !slices.Contains(m.Sig.Basics, r.Prelude) {
			p.rules = append(p.rules, r)
		}
	}
	p.names = newNames(m, p.rules)
	p.writer = writer{overloads: overloadsOf(m.Sig), name: p.names.of}
	return p.print()
}

type modulePrinter struct {
	*module.Module
	writer
	dialect term.Dialect
	rules   []*module.Rule
	names   *names
	lines   []string // of the module's body
}

func (p *modulePrinter) print() string {
	p.imports()
	p.sorts()
	p.operators()
	p.variables()
	for _, r := range p.rules {
		p.lines = append(p.lines, p.statement(r, p.dialect))
	}
	head, foot := p.frame(oneWord(p.Name))
	if p.Sig.True == nil && p.Sig.Dialect != term.ARI {
		head = p.ended("set include BOOL off") + "\n" + head
	}
	return head + "\n  " + strings.Join(p.lines, "\n  ") + "\n" + foot + "\n"
}

// frame returns the module's first and last lines.
func (p *modulePrinter) frame(name string) (head, foot string) {
	switch {
	case p.dialect == term.CafeOBJ:
		return "mod! " + name + " {", "}"
	case slices.ContainsFunc(p.rules, func(r *module.Rule) bool { return r.Transition }):
		return "mod " + name + " is", "endm"
	case p.dialect == term.OBJ:
		return "obj " + name + " is", "endo"
	}
	return "fmod " + name + " is", "endfm"
}

// ended adds the period that CafeOBJ does without.
func (p *modulePrinter) ended(line string) string {
	if p.dialect == term.CafeOBJ {
		return line
	}
	return line + " ."
}

func (p *modulePrinter) declare(line string) { p.lines = append(p.lines, p.ended(line)) }

// importable lists the built-in modules that each dialect has to ask for. BOOL comes unasked.
var importable = map[term.Dialect][]string{
	term.Maude:   strings.Fields("NAT INT RAT FLOAT STRING QID EXT-BOOL CONVERSION RANDOM"),
	term.OBJ:     strings.Fields("NAT INT RAT FLOAT STRING QID EXT-BOOL CONVERSION RANDOM QIDL IDENTICAL"),
	term.CafeOBJ: strings.Fields("NAT INT RAT FLOAT STRING QID IDENTICAL"),
}

func (p *modulePrinter) imports() {
	for _, name := range p.Sig.Basics {
		switch {
		case !slices.Contains(importable[p.dialect], name):
		case p.dialect == term.CafeOBJ:
			p.declare("pr(" + name + ")")
		default:
			p.declare("pr " + name)
		}
	}
}

func (p *modulePrinter) sorts() {
	var visible, hidden, subsorts []string
	for _, s := range p.Sig.Sorts {
		switch {
		case s.Basic:
		case s.Hidden && p.dialect == term.CafeOBJ:
			hidden = append(hidden, sortName(s, p.dialect))
		default:
			visible = append(visible, sortName(s, p.dialect))
		}
		for _, super := range s.Super {
			if !s.Basic || !super.Basic {
				pair := sortName(s, p.dialect) + " < " + sortName(super, p.dialect)
				subsorts = append(subsorts, p.sortLine("subsort", pair, s.Hidden))
			}
		}
	}
	if len(visible) > 0 {
		p.declare(p.sortLine("sorts", strings.Join(visible, " "), false))
	}
	if len(hidden) > 0 {
		p.declare(p.sortLine("sorts", strings.Join(hidden, " "), true))
	}
	for _, line := range subsorts {
		p.declare(line)
	}
}

// sortLine uses Maude's keyword, or the brackets that CafeOBJ has for sorts and subsorts alike.
func (p *modulePrinter) sortLine(keyword, sorts string, hidden bool) string {
	switch {
	case p.dialect != term.CafeOBJ:
		return keyword + " " + sorts
	case hidden:
		return "*[" + sorts + "]*"
	}
	return "[" + sorts + "]"
}

func (p *modulePrinter) operators() {
	for _, sym := range p.Sig.Symbols {
		for _, d := range sym.Decls {
			if !d.Basic && sym.Class == term.Operator {
				p.declare(p.declaration(sym, d, p.needsAnnotation(sym, d), p.dialect))
			}
		}
	}
}

// needsAnnotation also says yes to a default, where the dialect that reads it back might choose another.
func (p *modulePrinter) needsAnnotation(sym *term.Symbol, d term.Decl) bool {
	eager := slices.Equal(d.Strat, term.Eager(sym.Arity))
	hasRules := p.Defined(sym) || len(p.Transitions(sym)) > 0
	computedDefault := p.dialect == term.CafeOBJ && sym.Arity > 0 && hasRules
	return d.Source.Written || !eager || computedDefault
}

func (p *modulePrinter) variables() {
	for _, sort := range slices.Concat(p.Sig.Sorts, p.Sig.Kinds) {
		var names []string
		for _, x := range p.names.variables {
			if x.Decls[0].Range == sort {
				names = append(names, p.names.of(x))
			}
		}
		keyword := "vars "
		if len(names) == 1 {
			keyword = "var "
		}
		if len(names) > 0 {
			p.declare(keyword + strings.Join(names, " ") + " : " + sortName(sort, p.dialect))
		}
	}
}
