package export

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"lazuli/engine/internal/analysis"
	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
	"lazuli/engine/internal/transform"
)

// A left side may have this many nodes.
const mostPatternNodes = 1000

// ari writes a context-sensitive system whose termination implies that of `on-demand`.
func ari(m *module.Module) (string, error) {
	if beyond := m.BeyondPlain(); beyond != nil {
		return "", diag.Errorf(beyond.Span, "ARI has plain rules only, and %s", beyond.Message)
	}
	for _, r := range m.Own() {
		if r.LHS.Size(mostPatternNodes) == mostPatternNodes {
			return "", diag.Errorf(r.Span, "the left side of rule %s is too large to export", r.Name)
		}
	}
	cover, err := transform.Cover(m, transform.Covering{Reach: transform.Listed, Marked: true})
	if err != nil {
		return "", err
	}
	w := &ariWriter{names: map[*term.Symbol]string{}, taken: map[string]bool{}}
	fmt.Fprintf(w, "; %s. If this system terminates, so does on-demand evaluation without sharing.\n", m.Name)
	if len(cover.Sig.Symbols) > len(m.Sig.Symbols) {
		w.WriteString("; A primed constructor is one whose on-demand arguments have been demanded.\n")
	}
	w.WriteString("(format CSTRS)\n")
	for _, sym := range usedOperators(cover) {
		w.declare(sym)
	}
	for _, r := range cover.Own() {
		w.WriteString("(rule")
		w.term(r.LHS)
		w.term(r.RHS)
		w.WriteString(")\n")
	}
	return w.String(), nil
}

// usedOperators lists the user's operators, and the built-in constants that the rules mention.
func usedOperators(m *module.Module) []*term.Symbol {
	symbols := analysis.Operators(m)
	for _, r := range m.Own() {
		for _, side := range []*term.Term{r.LHS, r.RHS} {
			for _, t := range side.Subterms() {
				if t.Sym.Prelude && !slices.Contains(symbols, t.Sym) {
					symbols = append(symbols, t.Sym)
				}
			}
		}
	}
	return symbols
}

type ariWriter struct {
	strings.Builder
	names map[*term.Symbol]string
	taken map[string]bool
}

func (w *ariWriter) declare(sym *term.Symbol) {
	var replacing []string
	for argument := 1; argument <= sym.Arity; argument++ {
		if analysis.Edge(sym, argument) == term.Positive {
			replacing = append(replacing, strconv.Itoa(argument))
		}
	}
	fmt.Fprintf(w, "(fun %s %d :replacement-map (%s))\n", w.name(sym), sym.Arity, strings.Join(replacing, " "))
}

// term writes a space and a term.
func (w *ariWriter) term(t *term.Term) {
	open := 0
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

// name gives each symbol a name of its own, since ARI has no overloading.
func (w *ariWriter) name(sym *term.Symbol) string {
	if w.names[sym] == "" {
		base := strings.NewReplacer("|", "bar", `\`, "backslash", " ", "_").Replace(sym.Name)
		name := base
		for n := 2; w.taken[name]; n++ {
			name = base + "_" + strconv.Itoa(n)
		}
		w.taken[name] = true
		if needsBars(name) {
			name = "|" + name + "|"
		}
		w.names[sym] = name
	}
	return w.names[sym]
}

func needsBars(name string) bool {
	const letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ~!$%^&*_-+=<>?/"
	return !strings.Contains(letters, name[:1]) || strings.Trim(name, letters+"0123456789.@") != "" ||
		slices.Contains([]string{"format", "fun", "rule", "sort", "theory", "define-fun"}, name)
}
