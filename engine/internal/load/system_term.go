package load

// A term that the user types for a rewrite system is read by the same parser as any other. This file
// first brings its tokens from the system's own notation into the form that the parser knows.

import (
	"maps"
	"slices"

	"lazuli/engine/internal/mixfix"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
)

func (s *system) reader(tokens []syntax.Token) *mixfix.Reader {
	variables := s.variables
	if s.format == syntax.FormatARI {
		tokens = withoutSExpression(tokens)
	} else {
		tokens = s.withOperatorsApart(tokens)
		variables = s.withNewNames(tokens)
	}
	return s.grammar.Read(tokens, mixfix.Scope{Variables: variables, Sort: s.sig.Sort})
}

// withoutSExpression writes `(f (g x) y)` as `f(g(x), y)`, and leaves any other form as it is.
func withoutSExpression(tokens []syntax.Token) []syntax.Token {
	hasComma := slices.ContainsFunc(tokens, func(t syntax.Token) bool { return t.Text == "," })
	if len(tokens) == 0 || tokens[0].Text != "(" || hasComma {
		return tokens
	}
	if _, problem := syntax.SExpression(tokens); problem != nil {
		return tokens
	}
	var written []syntax.Token
	for i := 0; i < len(tokens); i++ {
		t := tokens[i]
		startsLaterArgument := t.Text != ")" && i > 0 && written[len(written)-1].Text != "("
		if startsLaterArgument {
			written = append(written, syntax.Token{Text: ",", Span: t.Span})
		}
		switch {
		case t.Text != "(":
			written = append(written, t)
		case tokens[i+2].Text == ")":
			written = append(written, tokens[i+1])
			i += 2
		default:
			written = append(written, tokens[i+1], t)
			i++
		}
	}
	return written
}

// withOperatorsApart splits `x+y` into three tokens, and drops the empty parentheses of `nil()`.
func (s *system) withOperatorsApart(tokens []syntax.Token) []syntax.Token {
	var apart []syntax.Token
	for _, whole := range tokens {
		for _, part := range syntax.SystemTokens(whole.Span.File, whole.Text, s.format) {
			part.Span.From += whole.Span.From
			part.Span.To += whole.Span.From
			last := len(apart) - 1
			if part.Text == ")" && last > 0 && apart[last].Text == "(" {
				apart = apart[:last]
				continue
			}
			apart = append(apart, part)
		}
	}
	for i := range len(apart) - 1 {
		if apart[i+1].Text == "(" && s.startsOperand(apart, i) {
			apart[i].Text = s.prefixName(apart[i].Text)
		}
	}
	return apart
}

// startsOperand reports whether no operand ends just before the token at i.
func (s *system) startsOperand(tokens []syntax.Token, i int) bool {
	if i == 0 {
		return true
	}
	before := tokens[i-1].Text
	isOperator := slices.ContainsFunc(s.functions[before], func(sym *term.Symbol) bool { return sym.Mixfix })
	return before == "(" || before == "," || isOperator
}

// prefixName returns the name under which a function is called: `_+_` where `+` is infix and nothing else.
func (s *system) prefixName(name string) string {
	if functions := s.functions[name]; len(functions) == 1 {
		return functions[0].Name
	}
	return name
}

// withNewNames returns the variables, and one for each name without arguments that the rules do not
// have. Such a system has nowhere to declare the `a` of `append(cons(a, nil), nil)`.
func (s *system) withNewNames(tokens []syntax.Token) map[string]*term.Symbol {
	variables := maps.Clone(s.variables)
	for i, t := range tokens {
		called := i+1 < len(tokens) && tokens[i+1].Text == "("
		if s.functions[t.Text] == nil && syntax.IsWord(t.Text) && !called {
			variables[t.Text] = s.sig.Variable(t.Text, s.sig.Sorts[0])
		}
	}
	return variables
}
