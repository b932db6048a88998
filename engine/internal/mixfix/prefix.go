package mixfix

import (
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

// Very large terms are written by programs, in prefix form. Where each name has one meaning, the calls
// use up every parenthesis and comma and leave no room for another reading, so no chart is needed.

// openCall is an operator whose closing parenthesis is still to come.
type openCall struct {
	sym  *term.Symbol
	base int // of its arguments among the terms read
}

// prefixTerm returns the well-sorted term that the tokens write in that way, or else nil.
func (r *Reader) prefixTerm(tokens []syntax.Token) *term.Term {
	return r.PrefixTerm(func() (t syntax.Token) {
		if len(tokens) > 0 {
			t = tokens[0]
			tokens = tokens[1:]
		}
		return t
	})
}

// PrefixTerm is prefixTerm for tokens that come one at a time, and end with one that has no text.
func (r *Reader) PrefixTerm(next func() syntax.Token) *term.Term {
	open := make([]openCall, 0, 8)
	read := make([]*term.Term, 0, 8)
	// A long term often has one name many times in a row.
	var name string
	var leaf *term.Term
	var sym *term.Symbol
	for word := next(); word.Text != ""; word = next() {
		if word.Text != name {
			name = word.Text
			leaf, sym = r.word(word).onlyMeaning()
		}
		after := next().Text
		if sym != nil && after == "(" {
			open = term.Push(open, openCall{sym, len(read)})
			continue
		}
		if leaf == nil {
			return nil
		}
		read = append(read, leaf)
		for len(open) > 0 && after == ")" {
			call := open[len(open)-1]
			if len(read)-call.base != call.sym.Arity {
				return nil
			}
			t := r.batch.Canonical(call.sym, read[call.base:])
			if t.Sort.IsKind() {
				return nil
			}
			open = open[:len(open)-1]
			read = append(read[:call.base], t)
			after = next().Text
		}
		if len(open) == 0 && after == "" {
			return read[0]
		}
		if len(open) == 0 || after != "," {
			return nil
		}
	}
	return nil
}

// onlyMeaning returns the leaf or the free prefix operator that a word is, if it can be nothing else.
func (w *word) onlyMeaning() (leaf *term.Term, sym *term.Symbol) {
	switch {
	case w.class != onlyStarts || len(w.leaves)+len(w.starts) != 1:
		return nil, nil
	case len(w.leaves) == 1:
		return w.leaves[0], nil
	}
	p := w.starts[0]
	if !p.prefix || p.times > 0 || p.sym.Reshapes() {
		return nil, nil
	}
	// The name, `(`, and a hole and a comma or `)` for each argument.
	hasOneWordName := p.elements[1].token == "(" && len(p.elements) == 2*p.sym.Arity+2
	if !hasOneWordName {
		return nil, nil
	}
	return nil, p.sym
}
