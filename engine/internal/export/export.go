// Package export writes a module for another tool.
package export

import (
	"fmt"
	"slices"
	"strings"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
	"lazuli/engine/internal/transform"
)

// Formats lists what Text can write.
var Formats = []string{"ari", "maude", "cafeobj", "trs"}

// Text returns the module in a format.
func Text(m *module.Module, format string) (string, error) {
	switch format {
	case "ari":
		return ari(m)
	case "trs":
		return trs(m)
	case "cafeobj":
		return cafeOBJ(m)
	case "maude":
		return maude(m)
	}
	return "", fmt.Errorf("there is no format `%s`: choose from %s", format, strings.Join(Formats, ", "))
}

func maude(m *module.Module) (string, error) {
	for _, r := range m.Rules {
		switch {
		case r.Behavioural:
			return "", diag.Errorf(r.Span, "Maude has no behavioural equations, and rule %s is one", r.Name)
		case len(r.Excluded) > 0:
			return "", diag.Errorf(r.Span, "Maude would also apply rule %s where a variable stands for an identity, and could loop there", r.Name)
		}
	}
	fitted, err := transform.ForMaude(m)
	if err != nil {
		return "", err
	}
	return translated(fitted, m.Sig.Dialect, term.Maude)
}

func cafeOBJ(m *module.Module) (string, error) {
	for _, r := range m.Rules {
		searches := slices.ContainsFunc(r.Conditions, func(c module.Condition) bool { return c.Kind == module.Rewrites })
		switch {
		case r.Sort != nil:
			return "", diag.Errorf(r.Span, "CafeOBJ has no memberships, and rule %s is one", r.Name)
		case searches:
			return "", diag.Errorf(r.Span, "CafeOBJ has no conditions with `=>`, and rule %s has one", r.Name)
		}
	}
	if r := excludedInCafeOBJ(m); r != nil {
		return "", diag.Errorf(r.Span, "CafeOBJ would not apply rule %s where a variable stands for an identity", r.Name)
	}
	fitted, err := transform.ForCafeOBJ(m)
	if err != nil {
		return "", err
	}
	return translated(fitted, m.Sig.Dialect, term.CafeOBJ)
}

// excludedInCafeOBJ returns an equation that has matches here which CafeOBJ would leave out, or nil.
func excludedInCafeOBJ(m *module.Module) *module.Rule {
	sig := m.Sig.Clone()
	sig.Dialect = term.CafeOBJ
	own := m.Own()
	var adopted []*module.Rule
	for _, r := range own {
		adopted = append(adopted, r.Map(sig.Adopt))
	}
	for i, r := range module.New(m.Name, sig, adopted).Rules {
		if len(r.Excluded) > len(own[i].Excluded) {
			return own[i]
		}
	}
	return nil
}
