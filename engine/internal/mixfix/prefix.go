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
	open := make([]openCall, 0, 8)
	read := make([]*term.Term, 0, 8)
	is := func(at int, text string) bool { return at < len(tokens) && tokens[at].Text == text }
	for at := 0; at < len(tokens); at++ {
		leaf, sym := r.word(tokens[at]).onlyMeaning()
		at++
		if sym != nil && is(at, "(") {
			open = append(open, openCall{sym, len(read)})
			continue
		}
		if leaf == nil {
			return nil
		}
		read = append(read, leaf)
		for ; len(open) > 0 && is(at, ")"); at++ {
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
		}
		if len(open) == 0 && at == len(tokens) {
			return read[0]
		}
		if len(open) == 0 || !is(at, ",") {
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
	if p := w.starts[0]; p.prefix && p.times == 0 && !p.sym.Reshapes() && p.elements[1].token == "(" && len(p.elements) == 2*p.sym.Arity+2 {
		return nil, p.sym
	}
	return nil, nil
}
