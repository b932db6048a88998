// Package export writes a module for another tool.
package export

import (
	"fmt"
	"slices"
	"strings"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/term"
	"lazuli/engine/internal/transform"
)

// Formats lists what Text can write.
var Formats = []string{"ari", "maude", "cafeobj"}

// Text returns the module in a format.
func Text(m *module.Module, format string) (string, error) {
	switch format {
	case "ari":
		return ari(m)
	case "cafeobj":
		if i := slices.IndexFunc(m.Rules, func(r *module.Rule) bool { return r.Sort != nil }); i >= 0 {
			return "", diag.Errorf(m.Rules[i].Span, "CafeOBJ has no memberships, and rule %s is one", m.Rules[i].Name)
		}
		return printer.Module(transform.WithoutSuccessorPatterns(transform.WithoutRuleNames(m)), term.CafeOBJ), nil
	case "maude":
		positive, err := transform.RemoveDemand(transform.WithoutRuleNames(m))
		if err != nil {
			return "", err
		}
		return printer.Module(positive, term.Maude), nil
	}
	return "", fmt.Errorf("there is no format `%s`: choose from %s", format, strings.Join(Formats, ", "))
}
