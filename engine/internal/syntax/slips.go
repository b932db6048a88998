package syntax

// A slip is a mistake whose meaning is plain: a missing space, a comma between sorts, a comment of
// another language. Each gets one error, with the fix. A declaration with a slip is then read as it was
// meant, so that the lines which use it raise no errors of their own.

import (
	"slices"
	"strings"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/term"
	"lazuli/engine/internal/text"
)

// repair reports a problem whose fix the parser goes on as if it had applied.
func (log *problemLog) repair(problem *diag.Diagnostic) {
	problem.Recovery = diag.Repaired
	log.report(problem)
}

func missingSpace(t Token, sign string) *diag.Diagnostic {
	spaced := strings.Join(Texts(cutAround(t, sign)), " ")
	return diag.Errorf(t.Span, "`%s` needs a space on each side", sign).Suggest("Change to "+spaced, t.Span, spaced)
}

// cutAround splits a token before and after each of the signs in it.
func cutAround(t Token, signs ...string) []Token {
	parts := []Token{t}
	for _, sign := range signs {
		var finer []Token
		for _, rest := range parts {
			for rest.Text != sign && strings.Contains(rest.Text, sign) {
				before, from := rest.Cut(strings.Index(rest.Text, sign))
				found, after := from.Cut(len(sign))
				finer = append(finer, before, found)
				rest = after
			}
			finer = append(finer, rest)
		}
		parts = slices.DeleteFunc(finer, func(part Token) bool { return part.Text == "" })
	}
	return parts
}

// separate repairs the token at i, in which the signs touch their neighbours.
func (c *cursor) separate(i int, signs ...string) {
	t := c.tokens[i]
	parts := cutAround(t, signs...)
	spaced := strings.Join(Texts(parts), " ")
	c.repair(missingSpace(t, signs[0]).Suggest("Change to "+spaced, t.Span, spaced))
	c.replace(i, parts...)
}

// separateFirst repairs the first token outside all brackets that holds a sign, unless the sign also
// stands by itself.
func (c *cursor) separateFirst(sign string) {
	at := c.distanceTo(func(i int) bool { return strings.Contains(c.tokens[i].Text, sign) })
	if at < len(c.tokens) && !c.has(sign) {
		c.separate(at, sign)
	}
}

// dropCommas repairs a list of sorts that has commas between them.
func (p *parser) dropCommas(c *cursor) {
	commas := Outermost(c.tokens, ",")
	if commas == nil {
		return
	}
	problem := diag.Errorf(c.tokens[commas[0]].Span, "sorts have spaces between them, and no commas")
	problem.Fix = &diag.Fix{Title: "Remove the commas"}
	c.tokens = slices.Clone(c.tokens)
	for _, at := range slices.Backward(commas) {
		comma := c.tokens[at]
		edit := diag.Edit{Span: comma.Span}
		if at+1 < len(c.tokens) && comma.Touches(c.tokens[at+1]) {
			edit.Insert = " "
		}
		problem.Fix.Edits = append(problem.Fix.Edits, edit)
		c.tokens = slices.Delete(c.tokens, at, at+1)
	}
	slices.Reverse(problem.Fix.Edits)
	p.repair(problem)
}

var (
	rankArrows   = fields("-> ~>")
	wrongArrows  = fields("=> = > - --> |->")
	productSigns = fields(", * × ( )")
)

// looseRank reads the sorts of an operator that are written as in another language, such as
// `Nat, Nat -> Nat` or `Nat -> Nat -> Nat`, or without an arrow. It reports false, and reads nothing, if
// they are written as they should be or make no sense.
func (c *cursor) looseRank() (rank Rank, found bool) {
	written := c.tokens[:c.distanceTo(c.startsAttributes)]
	var sorts []Token
	var signs []string
	endsInSort := false
	problem := catch(func() {
		for rest := c.over(written); !rest.done(); {
			endsInSort = !rest.at(slices.Concat(rankArrows, wrongArrows, productSigns)...)
			if endsInSort {
				sorts = append(sorts, rest.sort())
			} else {
				signs = append(signs, rest.next().Plain())
			}
		}
	})
	isRight := len(signs) == 1 && slices.Contains(rankArrows, signs[0])
	if problem != nil || isRight || !endsInSort {
		return rank, false
	}
	rank = Rank{Domain: sorts[:len(sorts)-1], Range: sorts[len(sorts)-1]}
	meant := strings.Join(append(Texts(rank.Domain), "->", rank.Range.Text), " ")
	problem = diag.Errorf(SpanOf(written), "%s", rankMistake(signs, len(rank.Domain)))
	c.repair(problem.Suggest("Change to "+meant, problem.Span, meant))
	c.take(len(written))
	return rank, true
}

func rankMistake(signs []string, arity int) string {
	isProduct := func(sign string) bool { return slices.Contains(productSigns, sign) }
	switch {
	case slices.Contains(signs, ","):
		return "the sorts of the arguments have spaces between them, and no commas"
	case slices.ContainsFunc(signs, isProduct):
		return "the sorts of the arguments have only spaces between them"
	case len(signs) == 0 && arity == 0:
		return "a constant needs `->` before its sort too"
	case len(signs) == 0:
		return "expected `->` before the sort of the result"
	case len(signs) == 1:
		return "the arrow of a declaration is `->`"
	}
	return "a declaration has one `->`, after the sorts of all the arguments"
}

// foreignComments gives the end of each comment of other languages, or "" for the end of the line.
var foreignComments = [][2]string{{"/*", "*/"}, {"//", ""}, {"#", ""}, {"%", ""}, {"--", ""}, {"**", ""}, {";;", ""}}

func (p *parser) foreignComment(t Token) (opener, closer string) {
	for _, comment := range foreignComments {
		if strings.HasPrefix(t.Text, comment[0]) && !p.declared[t.Text] && t.Text != "#define" {
			return comment[0], comment[1]
		}
	}
	return "", ""
}

// isForeignComment reports whether a token that follows a period starts a comment of another language.
func (p *parser) isForeignComment(t Token) bool {
	opener, _ := p.foreignComment(t)
	return opener != "" && !p.periodIsOperator
}

func (p *parser) atForeignComment() bool {
	opener, _ := p.foreignComment(p.tokens[0])
	return opener != ""
}

func (p *parser) skipForeignComment() {
	first := p.tokens[0]
	opener, closer := p.foreignComment(first)
	marker := "***"
	if p.dialect == term.CafeOBJ {
		marker = "--"
	}
	opening, _ := first.Cut(len(opener))
	problem := diag.Errorf(opening.Span, "a comment starts with `%s`, and not with `%s`", marker, opener)
	end := -1
	if closer != "" {
		end = slices.IndexFunc(p.tokens, func(t Token) bool { return strings.HasSuffix(t.Text, closer) })
	}
	if end < 0 {
		p.next()
		p.restOfLine()
		p.repair(problem.Suggest("Change to "+marker, opening.Span, strings.TrimSpace(marker+" ")+spaceAfter(first, opener)))
		return
	}
	whole := SpanOf(p.take(end + 1))
	inside := strings.TrimSuffix(strings.TrimPrefix(p.written(whole), opener), closer)
	block := "***(" + inside + ")"
	if p.dialect == term.CafeOBJ {
		block = "#|" + inside + "|#"
	}
	p.repair(problem.Suggest("Change the comment's marks", whole, block))
}

// spaceAfter returns the space that a marker needs if the comment's first word touches it.
func spaceAfter(t Token, opener string) string {
	if t.Text == opener {
		return ""
	}
	return " "
}

// synonyms gives the keyword for what people write in its place.
var synonyms = map[string]string{
	"import": "protecting", "imports": "protecting", "include": "including", "protect": "protecting", "extends": "extending",
	"operator": "op", "operators": "ops", "fun": "op", "const": "op", "po": "op", "type": "sort",
	"variable": "var", "variables": "vars", "equation": "eq", "qe": "eq", "rule": "rl",
}

// meantKeyword returns the keyword that the next token is a misspelling of, or "".
func (p *parser) meantKeyword(keywords []string) string {
	word := p.peek()
	if p.declared[word] || p.isCall(0) || p.peekAt(1) == ":" {
		return ""
	}
	if slices.Contains(keywords, synonyms[word]) {
		return synonyms[word]
	}
	return text.Nearest(word, keywords)
}

// missingKeyword returns the keyword that the next line lacks, as its form shows, or "".
func (p *parser) missingKeyword() string {
	line := p.over(p.tokens[:p.distanceTo(func(i int) bool { return i > 0 && p.tokens[i].first })])
	conditional := ""
	if line.has("if") && !line.has("then") {
		conditional = "c"
	}
	switch {
	case line.has("="):
		return conditional + "eq"
	case line.has("=>") && p.dialect == term.CafeOBJ:
		return conditional + "trans"
	case line.has("=>"):
		return conditional + "rl"
	case line.has(":") && line.has("->"):
		return "op"
	case line.has(":") && line.distanceToWord(":") > 1:
		return "vars"
	case line.has(":"):
		return "var"
	}
	return ""
}

// guessKeyword reports a declaration that starts with no keyword. If it can tell which was meant, it
// returns that, and stands where the keyword would have ended. A statement is then to be left out.
func (p *parser) guessKeyword(keywords []string) Token {
	first := p.tokens[0]
	keyword := first
	problem := p.expected("a declaration, such as `op` or `eq`")
	keyword.Text = p.meantKeyword(keywords)
	if keyword.Text != "" {
		SuggestWord(problem, first, keyword.Text)
		p.next()
	} else {
		keyword.Text = p.missingKeyword()
		keyword.Span = first.Span.Start()
		if keyword.Text == "" {
			panic(problem)
		}
		problem = diag.Errorf(first.Span, "this line needs the keyword `%s` at its start", keyword.Text)
		problem.Suggest("Insert "+keyword.Text, keyword.Span, keyword.Text+" ")
	}
	if statementKinds[keyword.Text] == "" {
		problem.Recovery = diag.Repaired
	}
	p.report(problem)
	p.last = keyword
	return keyword
}

// wrongEnds are what people write for the end of a module.
var wrongEnds = fields("end endf endmod endfmod endmodule endfunc End END ENDFM")

// misspeltEnd repairs the word that stands in the place of a module's end.
func (p *parser) misspeltEnd(keyword Token, end string) {
	written := p.next()
	if p.peek() == keyword.Text && !p.tokens[0].first {
		written.Span = written.Span.Until(p.next().Span)
	}
	problem := diag.Errorf(written.Span, "%s ends with `%s`", keyword.Quoted(), end)
	p.repair(problem.Suggest("Change to "+end, written.Span, end))
}
