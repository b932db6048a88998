package export

// The ARI format of the termination and confluence competitions, in its variant for context-sensitive systems.

import (
	"fmt"
	"slices"
	"strings"

	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

type ariWriter struct {
	strings.Builder
	names *namer
}

func ari(m *module.Module) (string, error) {
	s, err := systemOf(m, "ARI")
	if err != nil {
		return "", err
	}
	w := &ariWriter{names: newNamer(strings.NewReplacer("|", "bar", `\`, "backslash", " ", "_"))}
	for _, comment := range s.comments {
		fmt.Fprintf(w, "; %s\n", comment)
	}
	w.WriteString("(format CSTRS)\n")
	for _, sym := range s.functions {
		fmt.Fprintf(w, "(fun %s %d :replacement-map (%s))\n", w.name(sym), sym.Arity, strings.Join(replacing(sym), " "))
	}
	for _, r := range s.rules {
		w.WriteString("(rule")
		w.term(r.LHS)
		w.term(r.RHS)
		w.WriteString(")\n")
	}
	return w.String(), nil
}

// term writes a space and a term.
func (w *ariWriter) term(t *term.Term) {
	open := 0 // parentheses
	for p, t := range t.Subterms() {
		w.WriteString(strings.Repeat(")", open-len(p)) + " ")
		open = len(p)
		if t.Arity() > 0 {
			w.WriteString("(")
			open++
		}
		w.WriteString(w.name(t.Sym))
	}
	w.WriteString(strings.Repeat(")", open))
}

func (w *ariWriter) name(sym *term.Symbol) string {
	name := w.names.name(sym)
	if needsBars(name) {
		return "|" + name + "|"
	}
	return name
}

// reserved holds ARI's keywords, and the reserved words and commands of SMT-LIB, whose tokens ARI has.
var reserved = strings.Fields(`format fun rule sort theory define-fun meta-info entrypoint
	! _ as BINARY DECIMAL HEXADECIMAL NUMERAL STRING exists forall lambda let match par
	assert check-sat check-sat-assuming declare-const declare-datatype declare-datatypes declare-fun declare-sort
	define-const define-fun-rec define-funs-rec define-sort echo exit get-assertions get-assignment get-info
	get-model get-option get-proof get-unsat-assumptions get-unsat-core get-value pop push reset reset-assertions
	set-info set-logic set-option`)

// needsBars reports whether a name is no simple symbol of SMT-LIB.
func needsBars(name string) bool {
	const letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ~!$%^&*_-+=<>?/"
	startsWell := strings.Contains(letters, name[:1])
	goesOnWell := strings.Trim(name, letters+"0123456789.@") == ""
	return !startsWell || !goesOnWell || slices.Contains(reserved, name)
}
