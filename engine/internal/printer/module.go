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
	return newModulePrinter(m, dialect).print()
}

// Translation is Module for another dialect than the one that the module was written in. Its built-in
// operators may group differently there: `A - B - C` is `(A - B) - C` in Maude, and `A - (B - C)` in CafeOBJ.
func Translation(m *module.Module, dialect term.Dialect) string {
	p := newModulePrinter(m, dialect)
	p.fencesBuiltins = true
	return p.print()
}

func newModulePrinter(m *module.Module, dialect term.Dialect) *modulePrinter {
	if dialect == term.ARI {
		dialect = term.OBJ
	}
	p := &modulePrinter{Module: m, dialect: dialect}
	p.rules = slices.DeleteFunc(slices.Clone(m.InOrder()), m.IsBasic)
	p.names = newNames(m, p.rules)
	p.writer = writer{overloads: overloadsOf(m.Sig), name: p.names.of, qualifier: p.sortQualifier}
	return p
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
	p.subsorts()
	p.operators()
	p.variables()
	for _, r := range p.rules {
		p.lines = append(p.lines, p.statement(r, p.dialect))
	}
	head, foot := p.delimiters(oneWord(p.Name))
	if p.Sig.True == nil && p.Sig.Dialect != term.ARI {
		head = p.ended("set include BOOL off") + "\n" + head
	}
	return head + "\n  " + strings.Join(p.lines, "\n  ") + "\n" + foot + "\n"
}

// delimiters returns the module's first and last lines.
func (p *modulePrinter) delimiters(name string) (head, foot string) {
	switch {
	case p.dialect == term.CafeOBJ:
		return "mod! " + name + " {", "}"
	case p.dialect == term.OBJ:
		// Also with transitions, since `mod` would add a final 0 to annotations and match more identities.
		return "obj " + name + " is", "endo"
	case slices.ContainsFunc(p.rules, func(r *module.Rule) bool { return r.Transition }):
		return "mod " + name + " is", "endm"
	}
	return "fmod " + name + " is", "endfm"
}

func (p *modulePrinter) sortQualifier(sort *term.Sort) string {
	if p.dialect == term.CafeOBJ {
		return ":" + sortName(sort, p.dialect)
	}
	return "." + sortName(sort, p.dialect)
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
	var visible, hidden []string
	for _, s := range p.Sig.Sorts {
		switch {
		case s.Basic:
		case s.Hidden && p.dialect == term.CafeOBJ:
			hidden = append(hidden, sortName(s, p.dialect))
		default:
			visible = append(visible, sortName(s, p.dialect))
		}
	}
	if len(visible) > 0 {
		p.declare(p.sortLine("sorts", strings.Join(visible, " ")))
	}
	if len(hidden) > 0 {
		p.declare(hiddenSortLine(strings.Join(hidden, " ")))
	}
}

func (p *modulePrinter) subsorts() {
	for _, s := range p.Sig.Sorts {
		for _, super := range s.Super {
			pair := sortName(s, p.dialect) + " < " + sortName(super, p.dialect)
			switch {
			case s.Basic && super.Basic:
			case s.Hidden && p.dialect == term.CafeOBJ:
				p.declare(hiddenSortLine(pair))
			default:
				p.declare(p.sortLine("subsort", pair))
			}
		}
	}
}

// sortLine uses Maude's keyword, or the brackets that CafeOBJ has for sorts and subsorts alike.
func (p *modulePrinter) sortLine(keyword, sorts string) string {
	if p.dialect == term.CafeOBJ {
		return "[" + sorts + "]"
	}
	return keyword + " " + sorts
}

func hiddenSortLine(sorts string) string { return "*[" + sorts + "]*" }

func (p *modulePrinter) operators() {
	for _, sym := range p.Sig.Symbols {
		for _, d := range sym.Decls {
			if !d.Basic && sym.Class == term.Operator {
				p.declare(p.declaration(sym, d))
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
