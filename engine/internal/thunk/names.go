package thunk

import (
	"slices"
	"strconv"
	"strings"

	"lazuli/engine/internal/module"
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

// add declares an operator under the wished name, or under that name with a number.
func (n *namer) add(wish string, decls ...term.Decl) *term.Symbol {
	name := freshName(wish, n.taken)
	n.taken[name] = true
	return n.sig.Add(&term.Symbol{Name: name, Arity: len(decls[0].Domain), Decls: decls})
}

// freshName returns the first of wish, wish2, wish3 and so on that is not taken.
func freshName(wish string, taken map[string]bool) string {
	name := wish
	for i := 2; taken[name]; i++ {
		name = wish + strconv.Itoa(i)
	}
	return name
}

func variableNames(r *module.Rule) map[string]bool {
	names := map[string]bool{}
	for _, variable := range r.Variables {
		names[variable.Name] = true
	}
	return names
}

// namedApart returns a rule in which no two variables have one name. `X:Nat` and `X:List` are different
// variables, and must stay so in a system with one sort.
func namedApart(sig *term.Signature, r *module.Rule) *module.Rule {
	taken := variableNames(r)
	if len(taken) == len(r.Variables) {
		return r
	}
	var bindings []*term.Term
	for slot, variable := range r.Variables {
		name := variable.Name
		isNamesake := func(earlier *term.Symbol) bool { return earlier.Name == variable.Name }
		if slices.ContainsFunc(r.Variables[:slot], isNamesake) {
			name = freshName(name, taken)
			taken[name] = true
		}
		bindings = append(bindings, term.New(sig.Variable(name, variable.Decls[0].Range)))
	}
	return r.Map(func(t *term.Term) *term.Term { return t.Substitute(bindings) })
}

// word returns a single token that recalls an operator's name: `cons` for `cons`, and `op+` for `_+_`.
func word(sym *term.Symbol) string {
	token := strings.Map(func(r rune) rune {
		if strings.ContainsRune("_`()[]{},.:; ", r) {
			return -1
		}
		return r
	}, sym.Name)
	hasLetter := strings.ContainsFunc(token, func(r rune) bool { return r >= 'a' && r <= 'z' })
	if token == "" || sym.Mixfix && !hasLetter {
		return "op" + token
	}
	return token
}
