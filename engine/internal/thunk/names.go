package thunk

import (
	"strconv"
	"strings"

	"lazuli/engine/internal/term"
)

// namer adds prefix operators to a signature under names that it does not have yet.
type namer struct {
	sig   *term.Signature
	taken map[string]bool
}

func newNamer(sig *term.Signature) *namer {
	n := &namer{sig, map[string]bool{}}
	for _, sym := range sig.Symbols {
		n.taken[sym.Name] = true
	}
	return n
}

func (n *namer) add(wish string, decls ...term.Decl) *term.Symbol {
	name := wish
	for i := 2; n.taken[name]; i++ {
		name = wish + strconv.Itoa(i)
	}
	n.taken[name] = true
	return n.sig.Add(&term.Symbol{Name: name, Arity: len(decls[0].Domain), Decls: decls})
}

// word returns a single token that recalls an operator's name.
func word(sym *term.Symbol) string {
	w := strings.Map(func(r rune) rune {
		if strings.ContainsRune("_`()[]{},.:; ", r) {
			return -1
		}
		return r
	}, sym.Name)
	if w == "" || sym.Mixfix && !strings.ContainsFunc(w, func(r rune) bool { return r >= 'a' && r <= 'z' }) {
		return "op" + w
	}
	return w
}
