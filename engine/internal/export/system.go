package export

// The formats ARI and TRS are for termination provers. Both get the same context-sensitive system: the
// module's cover, whose termination implies that of `on-demand`. A module without negative indices
// is its own cover.

import (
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

// system is a cover, with what both formats say of it.
type system struct {
	rules     []*module.Rule
	functions []*term.Symbol
	comments  []string
}

// systemOf returns the system to export. The format is named in a refusal.
func systemOf(m *module.Module, format string) (*system, error) {
	if beyond := m.BeyondPlain(); beyond != nil {
		return nil, diag.Errorf(beyond.Span, "%s has plain rules only, and %s", format, beyond.Message)
	}
	for _, r := range m.Own() {
		if r.LHS.Size(mostPatternNodes) == mostPatternNodes {
			return nil, diag.Errorf(r.Span, "the left side of rule %s is too large to export", r.Name)
		}
	}
	cover, err := transform.Cover(m, transform.Covering{Reach: transform.Listed, Marked: true})
	if err != nil {
		return nil, err
	}
	s := &system{rules: cover.Own(), functions: usedOperators(cover)}
	s.comments = []string{m.Name + ". If this system terminates, so does on-demand evaluation without sharing."}
	if len(cover.Sig.Symbols) > len(m.Sig.Symbols) {
		s.comments = append(s.comments, "A primed constructor is one whose on-demand arguments have been demanded.")
	}
	return s, nil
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

// replacing lists the arguments of a function that may be rewritten.
func replacing(sym *term.Symbol) []string {
	var arguments []string
	for argument := 1; argument <= sym.Arity; argument++ {
		if analysis.Edge(sym, argument) == term.Positive {
			arguments = append(arguments, strconv.Itoa(argument))
		}
	}
	return arguments
}

// namer gives each symbol a name of its own, since neither format has overloading.
type namer struct {
	spelling *strings.Replacer // for the characters that the format cannot have in a name
	names    map[*term.Symbol]string
	taken    map[string]bool
}

func newNamer(spelling *strings.Replacer) *namer {
	return &namer{spelling: spelling, names: map[*term.Symbol]string{}, taken: map[string]bool{}}
}

func (n *namer) name(sym *term.Symbol) string {
	if n.names[sym] == "" {
		base := n.spelling.Replace(sym.Name)
		name := base
		for number := 2; n.taken[name]; number++ {
			name = base + "_" + strconv.Itoa(number)
		}
		n.taken[name] = true
		n.names[sym] = name
	}
	return n.names[sym]
}
