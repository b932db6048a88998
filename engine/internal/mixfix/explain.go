package mixfix

// This file words the error when the chart finds no reading. The likeliest causes are tried first: a word that
// nothing declares, a parenthesis without its partner, and an argument of the wrong kind. Otherwise the message
// lists what the items at the failing token were waiting for.

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
	"lazuli/engine/internal/text"
)

const shownBytes = 120

// mostSuggestions bounds the searches for a near word in one module, each of which goes through all its
// operators. The later errors get theirs once the first are mended.
const mostSuggestions = 100

func ambiguity(tokens []syntax.Token, one, other *term.Term) *diag.Diagnostic {
	first := printer.Brief(one, shownBytes)
	second := printer.Brief(other, shownBytes)
	if first == second {
		first = printer.Explicit(one, shownBytes)
		second = printer.Explicit(other, shownBytes)
	}
	span := syntax.SpanOf(tokens)
	problem := diag.Errorf(span, "this term is ambiguous: it can be read as `%s` and as `%s`", first, second)
	if first != second && !strings.Contains(first, "…") {
		problem.Suggest("Write "+first, span, first)
	}
	return problem
}

// explain says why the chart has no reading.
func (c *chart) explain(misfit *node, misfitFor *item) *diag.Diagnostic {
	if c.work < 0 {
		return diag.Errorf(syntax.SpanOf(c.tokens), "this term has too many readings to try: add parentheses, or give its operators `prec` and `gather`")
	}
	for _, t := range c.tokens {
		if !c.word(t).known {
			return c.unknown(t)
		}
	}
	if problem := unbalanced(c.tokens); problem != nil {
		return problem
	}
	if misfit != nil && int(misfit.end) == c.at && len(c.expectations()) == 0 {
		return wrongSort(syntax.SpanOf(c.tokens[misfit.start:misfit.end]), misfitFor, misfit.sort)
	}
	if last := c.tokens[max(c.at-1, 0)]; c.at > 0 && c.word(last).qualifier != nil && len(c.refused) == 0 {
		return diag.Errorf(last.Span, "the term before %s has no reading of that sort", last.Quoted())
	}
	if c.at == len(c.tokens) {
		last := c.tokens[c.at-1]
		return diag.Errorf(last.Span, "expected %s after %s%s", c.expected(), last.Quoted(), c.arityNote())
	}
	t := c.tokens[c.at]
	w := c.waiting[c.at]
	awaitsArgument := w != nil && w.production.sym != nil && len(c.expectations()) == 0
	if awaitsArgument && c.next.starts != nil {
		if found := c.next.starts[0]; found.sym.Kind() != w.production.elements[w.dot].hole.kind {
			return wrongSort(t.Span, w, found.sym.Decls[0].Range)
		}
		return diag.Errorf(t.Span, "%s binds less tightly than `%s`: put parentheses round its term", t.Quoted(), w.production.sym.Name)
	}
	if problem := c.misplacedOperator(); problem != nil {
		return problem
	}
	return diag.Errorf(t.Span, "expected %s, and found %s%s", c.expected(), t.Quoted(), c.arityNote())
}

func wrongSort(span diag.Span, w *item, found *term.Sort) *diag.Diagnostic {
	wanted := w.production.elements[w.dot].sort
	return diag.Errorf(span, "`%s` expects the sort `%s` here, and this has the sort `%s`", w.production.sym.Name, wanted.Name, found.Name)
}

// misplacedOperator explains an infix token that no term before it suits.
func (c *chart) misplacedOperator() *diag.Diagnostic {
	t := c.tokens[c.at]
	if c.at == 0 || t.Text == "," || t.Nesting() != 0 || slices.Contains(c.expectations(), "a term") {
		return nil
	}
	for _, kind := range c.sig.Kinds {
		if productions := c.byHole[opening{kind, c.next.text}]; productions != nil {
			sym := productions[0].sym
			return diag.Errorf(t.Span, "%s does not fit here: check the sorts and the parentheses round it against `%s`", t.Quoted(), printer.Rank(sym, sym.Decls[0]))
		}
	}
	return nil
}

// expectations lists what the items that refused the next token wanted in its place.
func (c *chart) expectations() (wanted []string) {
	for _, it := range c.refused {
		e := it.production.elements[it.dot]
		// Any term may have a qualifier or a term beside it, so those say nothing of what is missing.
		isJuxtaposed := e.hole != nil && it.dot == 1 && it.production.sym != nil && it.production.sym.OpenLeft()
		if e.qualifier || isJuxtaposed {
			continue
		}
		what := "a term"
		if e.hole == nil {
			what = "`" + e.token + "`"
		}
		if !slices.Contains(wanted, what) {
			wanted = append(wanted, what)
		}
	}
	return wanted
}

func (c *chart) expected() string {
	const most = 4
	wanted := c.expectations()
	switch {
	case c.at == 0:
		return "a term"
	case len(wanted) == 0:
		return "the end of the term"
	}
	return strings.Join(wanted[:min(len(wanted), most)], " or ")
}

func (c *chart) arityNote() string {
	for _, it := range c.refused {
		p := it.production
		isMiscounted := c.next.text == "," || c.next.text == ")" || it.arg == nil
		if p.prefix && p.sym.Arity > 0 && isMiscounted {
			if p.sym.Arity == 1 {
				return ": `" + p.sym.Name + "` takes 1 argument"
			}
			return ": `" + p.sym.Name + "` takes " + strconv.Itoa(p.sym.Arity) + " arguments"
		}
	}
	return ""
}

func unbalanced(tokens []syntax.Token) *diag.Diagnostic {
	var open []int
	for i, t := range tokens {
		switch {
		case t.Text == "(":
			open = append(open, i)
		case t.Text == ")" && len(open) == 0:
			return diag.Errorf(t.Span, "this `)` closes nothing").Suggest("Remove it", t.Span, "")
		case t.Text == ")":
			open = open[:len(open)-1]
		}
	}
	if len(open) > 0 {
		problem := diag.Errorf(tokens[open[len(open)-1]].Span, "this `(` is never closed: expected `)`")
		return problem.Suggest("Close it at the end", syntax.SpanOf(tokens).End(), strings.Repeat(")", len(open)))
	}
	return nil
}

func (r *Reader) unknown(t syntax.Token) *diag.Diagnostic {
	plain := t.Plain()
	if len(plain) > limits.LiteralBytes {
		return diag.Errorf(t.Span, "a word, number or string may be at most %d bytes long", limits.LiteralBytes)
	}
	if plain == "[" {
		return diag.Errorf(t.Span, "no operator has `[` in its name, and a statement's attributes are `owise`, `label`, `metadata` and `nonexec`")
	}
	if plain == ":=" {
		return diag.Errorf(t.Span, "Lazuli reads `:=` only as a condition, or as one conjunct of a condition")
	}
	if spaced := r.spacedOut(plain); spaced != "" && number(plain) == nil {
		return diag.Errorf(t.Span, "%s is read as one word: operators need spaces round them", t.Quoted()).Suggest("Change to "+spaced, t.Span, spaced)
	}
	if hint := r.literalHint(plain); hint != "" {
		return diag.Errorf(t.Span, "%s %s", t.Quoted(), hint)
	}
	if name, sort, found := strings.Cut(t.Text, ":"); found && name != "" && sort != "" {
		var names []string
		for _, s := range r.sig.Sorts {
			names = append(names, s.Name)
		}
		_, written := t.Cut(len(name) + 1)
		return syntax.DidYouMean(diag.Errorf(written.Span, "there is no sort %s", written.Quoted()), written, names)
	}
	problem := diag.Errorf(t.Span, "%s is not a declared operator or variable", t.Quoted())
	if near := r.nearestWord(t.Text); near != "" {
		problem.Message += "; did you mean `" + near + "`?"
		problem.SuggestEverywhere("Change to "+near, syntax.PlacesOf(t.Text, r.all), near)
	}
	return problem
}

// nearestWord returns the operator or variable that a word is a misspelling of, or "". A short word is
// near to many, so a built-in operator is suggested for one only if the two look alike.
func (r *Reader) nearestWord(word string) string {
	const shortWord = 4
	r.suggestions++
	if r.suggestions > mostSuggestions {
		return ""
	}
	own, builtIn := r.spellings()
	near := text.Nearest(word, slices.AppendSeq(slices.Clip(own), maps.Keys(r.scope.Variables)))
	if near != "" {
		return near
	}
	near = text.Nearest(word, builtIn)
	if len(word) <= shortWord && !text.LookAlike(near, word) && !text.IsShuffle(near, word) {
		return ""
	}
	return near
}

// spellings lists the tokens of the user's operators, and those of the built-in ones.
func (g *Grammar) spellings() (own, builtIn []string) {
	if g.ownTokens == nil && g.builtInTokens == nil {
		for _, sym := range g.sig.Symbols {
			switch {
			case sym.Class != term.Operator || sym.Tested != nil:
			case sym.Prelude:
				g.builtInTokens = append(g.builtInTokens, sym.Syntax...)
			default:
				g.ownTokens = append(g.ownTokens, sym.Syntax...)
			}
		}
		g.ownTokens = distinctWords(g.ownTokens)
		g.builtInTokens = distinctWords(g.builtInTokens)
	}
	return g.ownTokens, g.builtInTokens
}

func distinctWords(tokens []string) []string {
	slices.Sort(tokens)
	return slices.DeleteFunc(slices.Compact(tokens), func(token string) bool { return token == "_" })
}

func (r *Reader) literalHint(plain string) string {
	whole, fraction, _ := strings.Cut(plain, ".")
	_, closed := text.Unquote(plain)
	switch value := number(plain); {
	case plain == "":
	case plain[0] == '"' && !closed:
		return "is a string that does not end on its line"
	case plain[0] == '"':
		return "is a string, and the module does not import STRING"
	case plain[0] == '\'':
		return "is a quoted identifier, and the module does not import QID"
	case value == nil && number(whole) != nil && fraction != "" && isDigits(fraction[:1]):
		return "is a floating-point number, and the module does not import FLOAT"
	case value == nil:
	case !value.IsInt():
		return "is a fraction, and the module does not import RAT"
	case value.Sign() < 0:
		return "is a negative number, and the module does not import INT"
	default:
		return "is not a declared operator, and the module does not import NAT"
	}
	return ""
}

// spacedOut splits a word such as `X+Y` where letters meet signs, if each part is known.
func (r *Reader) spacedOut(plain string) string {
	var parts []string
	isSign := func(c byte) bool { return strings.IndexByte(`+-*/<>=.;:|&^@~!\#%`, c) >= 0 }
	start := 0
	for i := 1; i <= len(plain); i++ {
		if i == len(plain) || isSign(plain[i]) != isSign(plain[i-1]) {
			part := plain[start:i]
			if !r.meanings(part).known && part != "=" && part != "=>" {
				return ""
			}
			parts = append(parts, part)
			start = i
		}
	}
	if len(parts) < 2 {
		return ""
	}
	return strings.Join(parts, " ")
}
