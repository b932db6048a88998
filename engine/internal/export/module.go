package export

// A module is printed and then read back. The dialects differ in their built-in modules and in the order
// in which they try equations, so the text may not mean what the module does. It is then refused.

import (
	"slices"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/load"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/term"
	"lazuli/engine/internal/transform"
)

var dialectNames = map[term.Dialect]string{term.Maude: "Maude", term.OBJ: "OBJ", term.ARI: "OBJ", term.CafeOBJ: "CafeOBJ"}

// Module returns a text in a dialect that loads without errors, and tries competing equations in the
// order that the module does.
func Module(m *module.Module, dialect term.Dialect) (string, error) {
	text := printer.Module(m, dialect)
	program := load.Load(load.Source{Text: text})
	for _, problem := range program.Diagnostics {
		if problem.Severity == diag.Error {
			return "", diag.Errorf(m.Span, "module %s cannot be written out in %s, where %s", m.Name, dialectNames[dialect], problem.Message)
		}
	}
	read, problem := program.Module("")
	if problem != nil {
		return "", problem
	}
	if first, second := swapped(m, read.Module); first != nil {
		return "", diag.Errorf(second.Span, "%s would try this equation before `%s`, which could change the result", dialectNames[dialect], printer.Rule(first))
	}
	return text, nil
}

// swapped returns two competing equations of m, in m's order, that the module read back tries in the other.
func swapped(m, read *module.Module) (first, second *module.Rule) {
	printed := withoutBasics(m, m.InOrder())
	readRules := withoutBasics(read, read.Rules)
	if len(printed) != len(readRules) {
		return nil, nil // the two dialects differ in their built-in modules, and the rules cannot be paired
	}
	line := map[*module.Rule]int{}
	for i, r := range readRules {
		line[r] = i
	}
	for _, sym := range read.Sig.Symbols {
		tried := withoutBasics(read, read.Equations(sym))
		for i, sooner := range tried {
			for _, later := range tried[i+1:] {
				if line[later] < line[sooner] && transform.Compete(later, sooner) {
					return printed[line[later]], printed[line[sooner]]
				}
			}
		}
	}
	return nil, nil
}

// withoutBasics leaves out the rules that a printed module gets by an import.
func withoutBasics(m *module.Module, rules []*module.Rule) []*module.Rule {
	return slices.DeleteFunc(slices.Clone(rules), func(r *module.Rule) bool { return slices.Contains(m.Sig.Basics, r.Prelude) })
}
