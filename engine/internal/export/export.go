// Package export writes a module for another tool.
package export

import (
	"fmt"
	"strings"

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
		return printer.Module(transform.WithoutRuleNames(m), term.CafeOBJ), nil
	case "maude":
		positive, err := transform.RemoveDemand(transform.WithoutRuleNames(m))
		if err != nil {
			return "", err
		}
		return printer.Module(positive, term.Maude), nil
	}
	return "", fmt.Errorf("there is no format `%s`: choose from %s", format, strings.Join(Formats, ", "))
}
