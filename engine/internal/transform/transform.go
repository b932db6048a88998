// Package transform turns a module into another. "Alpuente" is Alpuente, Escobar, Gramlich and Lucas,
// On-Demand Strategy Annotations Revisited.
package transform

import (
	"fmt"
	"strings"

	"lazuli/engine/internal/module"
	"lazuli/engine/internal/thunk"
)

// Transformation is a named way to make one module from another.
type Transformation struct {
	Name  string
	Apply func(*module.Module) (*module.Module, error)
}

// All lists the transformations.
var All = []Transformation{
	{"annotate-eager", annotateWith(eager)},
	{"annotate-canonical", annotateWith(canonical)},
	{"annotate-on-demand", annotateWith(onDemand)},
	{"annotate-jit", annotateJustInTime},
	{"remove-demand", RemoveDemand},
	{"zantema", zantema},
	{"preliminary", ignoringRuleNames(thunk.Preliminary)},
	{"thunkify", ignoringRuleNames(thunk.Thunkify)},
}

// ignoringRuleNames is for Nguyen's transformations. They rename rules, and lazy rewriting reads only
// the indices of an annotation.
func ignoringRuleNames(apply func(*module.Module) (*module.Module, error)) func(*module.Module) (*module.Module, error) {
	return func(m *module.Module) (*module.Module, error) { return apply(withoutRuleNames(m)) }
}

// Find returns the transformation with this name.
func Find(name string) (Transformation, error) {
	var names []string
	for _, t := range All {
		if t.Name == name {
			return t, nil
		}
		names = append(names, t.Name)
	}
	return Transformation{}, fmt.Errorf("there is no transformation `%s`: choose from %s", name, strings.Join(names, ", "))
}
