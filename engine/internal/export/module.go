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

// Module returns the text of a module in the dialect that it was written in. The text loads without errors,
// and tries competing equations in the order that the module does.
func Module(m *module.Module, dialect term.Dialect) (string, error) {
	// Only an `obj` module, from which such an annotation was imported, leaves it without a final 0.
	if dialect == term.Maude && slices.ContainsFunc(m.Own(), lacksFinalZero) {
		dialect = term.OBJ
	}
	return checked(m, printer.Module(m, dialect), dialect)
}

func lacksFinalZero(r *module.Rule) bool {
	sym := r.LHS.Sym
	return !sym.Prelude && !r.LHS.IsVariable() && slices.ContainsFunc(sym.Decls, func(d term.Decl) bool {
		return len(d.Strat) == 0 || d.Strat[len(d.Strat)-1].Index != 0
	})
}

// translated is Module for a module that was written in one dialect, and has been fitted to another.
func translated(m *module.Module, from, to term.Dialect) (string, error) {
	if from == to {
		return checked(m, printer.Module(m, to), to)
	}
	return checked(m, printer.Translation(m, to), to)
}

// checked reads the text of a module back, and returns it unless it has an error or reorders equations.
func checked(m *module.Module, text string, dialect term.Dialect) (string, error) {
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
	first, second := transform.Reordered(read.Runnable())
	if first != nil {
		return "", diag.Errorf(spanOf(second, read.Runnable(), m), "%s would try `%s` before `%s`, which could change the result",
			dialectNames[dialect], printer.Rule(second), printer.Rule(first))
	}
	return text, nil
}

// spanOf returns the place in the user's text of a rule that was read back. For a rule that the user did not
// write, it is that of the module.
func spanOf(r *module.Rule, read, original *module.Module) diag.Span {
	printed := slices.DeleteFunc(slices.Clone(original.InOrder()), original.IsBasic)
	readRules := slices.DeleteFunc(slices.Clone(read.Rules), read.IsBasic)
	if len(printed) != len(readRules) {
		return original.Span // the two dialects differ in their built-in modules, and the rules cannot be paired
	}
	source := printed[slices.Index(readRules, r)]
	if source.Prelude != "" {
		return original.Span
	}
	return source.Span
}
