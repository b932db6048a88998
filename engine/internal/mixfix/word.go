package mixfix

// This file says what a token can mean before any parsing: a constant, a variable, a literal, the start of
// some productions, or a part of one. A token with no meaning as it stands is tried in the spellings that it
// may have been typed for, such as `-` for a typeset minus.

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
	"lazuli/engine/internal/text"
)

// word is all that a token can mean. It does not change once it is made.
type word struct {
	text   string
	starts []*production
	leaves []*term.Term // constants, variables and literals
	// After parentheses, `.Nat` names the sort of the term in them, and `.LIST` the module of its operator.
	qualifier *term.Sort
	module    string
	class     *string // shared by tokens that continue the same productions
	known     bool
	variable  *term.Symbol // the one among its leaves, if any
}

func (w *word) startsTerm() bool { return len(w.starts)+len(w.leaves) > 0 }

func (w *word) isQualifier() bool { return w.qualifier != nil || w.module != "" }

// onlyStarts is the class of the tokens that continue no production.
var onlyStarts = new(string)

// word reads a token as it stands, or failing that as what it was most likely typed for.
func (r *Reader) word(t syntax.Token) *word {
	if guessed := r.guessed[t.Text]; guessed != nil {
		return guessed
	}
	w := r.meanings(t.Text)
	if w.known {
		return w
	}
	for _, spelling := range []string{t.Plain(), syntax.OperatorName([]syntax.Token{t}), syntax.WithoutBars(t.Text)} {
		if other := r.meanings(spelling); other.known {
			return other
		}
	}
	dot := strings.LastIndex(t.Text, ".")
	if dot < 1 || !r.qualifies(t.Text[dot+1:]) {
		return noWord
	}
	return r.narrowed(r.meanings(t.Text[:dot]), t.Text[dot+1:])
}

// noWord stands for a token that means nothing, and for the end of the tokens.
var noWord = &word{}

// narrowed keeps the meanings of `nil.LIST` that the module declares, if it declares any.
func (r *Reader) narrowed(w *word, module string) *word {
	own := *w
	own.leaves = slices.DeleteFunc(slices.Clone(w.leaves), func(t *term.Term) bool { return !r.scope.Declares(module, t.Sym) })
	own.starts = slices.DeleteFunc(slices.Clone(w.starts), func(p *production) bool { return !r.scope.Declares(module, p.sym) })
	if own.startsTerm() {
		return &own
	}
	return w
}

// meanings serves the next statement too, unless the token is another variable there.
func (r *Reader) meanings(spelling string) *word {
	if spelling == "" {
		return noWord
	}
	x := r.variable(spelling)
	w := r.words[spelling]
	if w == nil || w.variable != x {
		w = r.newWord(spelling, x)
		r.words[spelling] = w
	}
	return w
}

func (r *Reader) newWord(spelling string, x *term.Symbol) *word {
	w := &word{text: spelling, class: onlyStarts, variable: x}
	for _, p := range r.startingWith(spelling) {
		if len(p.elements) == 1 {
			w.leaves = append(w.leaves, term.New(p.sym))
		} else {
			w.starts = append(w.starts, p)
		}
	}
	if x != nil {
		w.leaves = append(w.leaves, term.New(x))
	}
	if value := r.literal(spelling); value != nil && !r.declaresLike(spelling, value) {
		w.leaves = append(w.leaves, value)
	}
	if spelling[0] == '.' || spelling[0] == ':' {
		w.qualifier = r.scope.Sort(spelling[1:])
		if w.qualifier == nil && spelling[0] == '.' && r.qualifies(spelling[1:]) {
			w.module = spelling[1:]
		}
	}
	if w.starts == nil {
		w.starts = r.iterated(spelling)
	}
	if r.inner[spelling] || w.isQualifier() {
		w.class = &w.text
	}
	w.known = w.startsTerm() || w.class != onlyStarts
	return w
}

// qualifies reports whether a name is a module's, where that may follow an operator or a term.
func (r *Reader) qualifies(name string) bool {
	return name != "" && r.sig.Dialect != term.Maude && r.scope.Qualifies != nil && r.scope.Qualifies(name)
}

// declaresLike reports whether the user has a constant of their own in a literal's place.
func (r *Reader) declaresLike(spelling string, value *term.Term) bool {
	for _, p := range r.byToken[spelling] {
		if len(p.elements) == 1 && p.sym.Kind() == value.Sort.Kind {
			return true
		}
	}
	return false
}

func (r *Reader) variable(spelling string) *term.Symbol {
	if x := r.scope.Variables[spelling]; x != nil {
		return x
	}
	if colon := strings.LastIndex(spelling, ":"); colon > 0 {
		if sort := r.scope.Sort(spelling[colon+1:]); sort != nil {
			return r.sig.Variable(spelling[:colon], sort)
		}
	}
	return r.inPlace[spelling]
}

func (r *Reader) literal(spelling string) *term.Term {
	switch {
	case len(spelling) > limits.LiteralBytes:
		return nil
	case spelling[0] == '"':
		if value, ok := text.Unquote(spelling); ok {
			return r.sig.Str(value)
		}
	case spelling[0] == '\'':
		return r.sig.Qid(spelling[1:])
	}
	if value := number(spelling); value != nil && (r.sig.NzRat != nil || !strings.Contains(spelling, "/")) {
		return r.sig.Rat(value)
	}
	return r.sig.ReadFloat(spelling)
}

// number reads a decimal integer or fraction, and returns nil for any other text.
func number(spelling string) *big.Rat {
	above, below, isFraction := strings.Cut(spelling, "/")
	if !isFraction {
		below = "1"
	}
	if !isDigits(strings.TrimPrefix(above, "-")) || !isDigits(below) || strings.Trim(below, "0") == "" {
		return nil
	}
	numerator, _ := new(big.Int).SetString(above, 10)
	denominator, _ := new(big.Int).SetString(below, 10)
	return new(big.Rat).SetFrac(numerator, denominator)
}

func isDigits(s string) bool { return s != "" && strings.Trim(s, "0123456789") == "" }

// iterated returns the productions for `f^3`, where f is declared `iter`.
func (r *Reader) iterated(spelling string) (starts []*production) {
	caret := strings.LastIndex(spelling, "^")
	if caret < 1 {
		return nil
	}
	times, err := strconv.Atoi(spelling[caret+1:])
	if err != nil || times < 1 || times > limits.Nodes {
		return nil
	}
	for _, p := range r.startingWith(spelling[:caret]) {
		if p.prefix && p.sym.Iter {
			repeated := r.prefix(p.sym, []string{spelling})
			repeated.times = times
			starts = append(starts, repeated)
		}
	}
	return starts
}

// joinSorts makes one token of each that ends in a sort with brackets, such as `L:List{Nat}`.
func (r *Reader) joinSorts(tokens []syntax.Token) []syntax.Token {
	var joined []syntax.Token
	copied := 0
	for i := 0; i+1 < len(tokens); i++ {
		t := &tokens[i]
		afterColon := i > 0 && lastByte(tokens[i-1].Text) == ':'
		if !afterColon && len(t.Text) == 1 && t.Text != ":" && t.Text != "." {
			continue // as most tokens of a very large term are
		}
		end := i
		startsKind := afterColon && t.Text == "["
		mayNameSort := afterColon || strings.ContainsAny(t.Text, ":.")
		if startsKind || mayNameSort && t.Touches(tokens[i+1]) {
			end = sortEnd(tokens, i)
		}
		if end == i {
			continue
		}
		whole := syntax.Join(tokens[i : end+1])
		afterName := whole.Text[strings.LastIndex(whole.Text, ":")+1:]
		sort := r.scope.Sort(strings.TrimPrefix(afterName, "."))
		if sort != nil && !r.startsOperator(tokens, i) {
			joined = append(append(joined, tokens[copied:i]...), whole)
			i = end
			copied = end + 1
		}
	}
	if copied == 0 {
		return tokens
	}
	return append(joined, tokens[copied:]...)
}

func lastByte(text string) byte { return text[len(text)-1] }

// startsOperator reports whether the token at i starts an operator's name, as in the constant `.Bag{Item}`,
// and so is no qualifier, which would follow a parenthesis.
func (r *Reader) startsOperator(tokens []syntax.Token, i int) bool {
	touchesParenthesis := i > 0 && tokens[i-1].Text == ")" && tokens[i-1].Touches(tokens[i])
	return tokens[i].Text[0] == '.' && r.byToken[tokens[i].Text] != nil && !touchesParenthesis
}

// sortEnd returns the index of the last token of a sort that starts in the token at `at`.
func sortEnd(tokens []syntax.Token, at int) int {
	const longestSort = 60
	tokens = tokens[:min(len(tokens), at+longestSort)]
	switch {
	case tokens[at].Text == "[":
		return max(syntax.Closing(tokens, at), at)
	case tokens[at+1].Text == "[" && strings.HasSuffix(tokens[at].Text, ":"):
		return max(syntax.Closing(tokens, at+1), at)
	}
	for at+1 < len(tokens) && tokens[at+1].Text == "{" && syntax.Closing(tokens, at+1) > 0 {
		at = syntax.Closing(tokens, at+1)
	}
	return at
}
