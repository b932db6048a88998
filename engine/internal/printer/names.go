package printer

import (
	"slices"
	"strings"

	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// names gives each variable, and each symbol from ARI, a name that a printed module can declare.
type names struct {
	changed   map[*term.Symbol]string
	taken     map[string]bool
	variables []*term.Symbol
}

func newNames(m *module.Module, rules []*module.Rule) *names {
	n := &names{changed: map[*term.Symbol]string{}, taken: map[string]bool{}}
	for _, sym := range m.Sig.Symbols {
		n.taken[sym.Name] = true
	}
	for _, sym := range m.Sig.Symbols {
		unfit := oneWord(sym.Name) != sym.Name || slices.Contains(reserved, sym.Name)
		if m.Sig.Dialect == term.ARI && !sym.Mixfix && unfit {
			n.changed[sym] = n.free(oneWord(sym.Name))
		}
	}
	for _, r := range rules {
		for _, x := range r.Variables {
			if n.changed[x] == "" {
				n.changed[x] = n.free(oneWord(x.Name))
				n.variables = append(n.variables, x)
			}
		}
	}
	return n
}

// reserved words may name a symbol in ARI, and would clash with OBJ's own syntax or with BOOL.
var reserved = strings.Fields(`. : = -> => == =/= true false op ops eq var vars sort sorts`)

// free returns the name with as many primes as make it new, and takes it.
func (n *names) free(name string) string {
	for n.taken[name] || slices.Contains(reserved, name) {
		name += "'"
	}
	n.taken[name] = true
	return name
}

func (n *names) of(sym *term.Symbol) string {
	if name := n.changed[sym]; name != "" {
		return name
	}
	return sym.Name
}

// oneWord replaces what would split a name into tokens, or make it a comment.
func oneWord(name string) string {
	word := strings.Map(func(r rune) rune {
		if strings.ContainsRune("_`()[]{},\" ", r) {
			return '-'
		}
		return r
	}, name)
	if strings.HasPrefix(word, "--") || strings.HasPrefix(word, "**") {
		return "f" + word
	}
	return word
}
