package load

import (
	"maps"
	"slices"

	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/syntax"
)

// abbreviations are the names that `let` has given to terms, each with its tokens in parentheses. A name
// is replaced before the term is parsed, so that it costs no rewrite. The map is never changed.
type abbreviations map[string][]syntax.Token

// with returns the abbreviations and one more.
func (a abbreviations) with(let *syntax.Let) abbreviations {
	body := slices.Concat([]syntax.Token{{Text: "("}}, a.expand(let.Term), []syntax.Token{{Text: ")"}})
	return a.merged(abbreviations{let.Name.Text: body})
}

// without returns the abbreviations whose names the text does not declare anew.
func (a abbreviations) without(text *syntax.Module) abbreviations {
	kept := maps.Clone(a)
	for _, op := range text.Operators {
		delete(kept, op.Name)
	}
	for _, v := range text.Variables {
		delete(kept, v.Name.Text)
	}
	return kept
}

// merged returns both sets, in which the later holds.
func (a abbreviations) merged(later abbreviations) abbreviations {
	if len(later) == 0 {
		return a
	}
	both := abbreviations{}
	maps.Copy(both, a)
	maps.Copy(both, later)
	return both
}

// expand gives the tokens of each abbreviation the span of the name that they replace.
func (a abbreviations) expand(tokens []syntax.Token) (expanded []syntax.Token) {
	if len(a) == 0 {
		return tokens
	}
	for _, t := range tokens {
		body := a[t.Text]
		if body == nil || len(expanded)+len(body) > limits.Declarations {
			body = []syntax.Token{t}
		}
		for _, own := range body {
			own.Span = t.Span
			expanded = append(expanded, own)
		}
	}
	return expanded
}
