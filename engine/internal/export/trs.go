package export

// The format of the Termination Problem Database before ARI, which COPS also has.

import (
	"fmt"
	"slices"
	"strings"

	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// trsSpelling replaces what ends a name, or is a token of its own, in the format.
var trsSpelling = strings.NewReplacer(
	"(", "<", ")", ">", ",", "comma", " ", "_", `"`, "quote", "|", "bar", `\`, "backslash",
	"->", "to", "→", "to", "⟶", "to", "==", "equals",
)

func trs(m *module.Module) (string, error) {
	s, err := systemOf(m, "the TRS export")
	if err != nil {
		return "", err
	}
	names := newNamer(trsSpelling)
	var maps []string   // the lines of the replacement map
	restricted := false // some argument is not replacing
	for _, sym := range s.functions {
		// The format has no declarations, so a function that no rule has is not part of the system.
		if !slices.ContainsFunc(s.rules, func(r *module.Rule) bool { return occurs(sym, r) }) {
			continue
		}
		arguments := replacing(sym)
		restricted = restricted || len(arguments) < sym.Arity
		maps = append(maps, "  ("+strings.Join(append([]string{names.name(sym)}, arguments...), " ")+")\n")
	}
	variables := []string{"VAR"}
	var rules []string
	for _, r := range s.rules {
		for _, x := range r.Variables {
			if !slices.Contains(variables[1:], names.name(x)) {
				variables = append(variables, names.name(x))
			}
		}
		rules = append(rules, "  "+trsTerm(r.LHS, names)+" -> "+trsTerm(r.RHS, names)+"\n")
	}

	var text strings.Builder
	fmt.Fprintf(&text, "(%s)\n", strings.Join(variables, " "))
	if restricted {
		fmt.Fprintf(&text, "(STRATEGY CONTEXTSENSITIVE\n%s)\n", strings.Join(maps, ""))
	}
	fmt.Fprintf(&text, "(RULES\n%s)\n", strings.Join(rules, ""))
	withoutParentheses := strings.NewReplacer("(", "<", ")", ">")
	fmt.Fprintf(&text, "(COMMENT %s)\n", withoutParentheses.Replace(strings.Join(s.comments, " ")))
	return text.String(), nil
}

func occurs(sym *term.Symbol, r *module.Rule) bool {
	for _, side := range []*term.Term{r.LHS, r.RHS} {
		for _, t := range side.Subterms() {
			if t.Sym == sym {
				return true
			}
		}
	}
	return false
}

func trsTerm(t *term.Term, names *namer) string {
	var text strings.Builder
	open := 0 // parentheses
	for p, t := range t.Subterms() {
		text.WriteString(strings.Repeat(")", open-len(p)))
		open = len(p)
		if len(p) > 0 && p[len(p)-1] > 1 {
			text.WriteString(", ")
		}
		text.WriteString(names.name(t.Sym))
		if t.Arity() > 0 {
			text.WriteString("(")
			open++
		}
	}
	text.WriteString(strings.Repeat(")", open))
	return text.String()
}
