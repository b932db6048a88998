package syntax

// A slip is a mistake whose meaning is plain: a missing space, a comma between sorts, a comment of
// another language. Each gets one error, with the fix. A declaration with a slip is then read as it was
// meant, so that the lines which use it raise no errors of their own.

import (
	"slices"
	"strings"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/term"
)

// repair reports a problem, after which the parser goes on as if its fix had been applied.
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

// insertColon repairs a declaration whose names end before the token at i.
func (c *cursor) insertColon(i int) {
	name := c.tokens[i-1]
	colon := Token{Text: ":", Span: name.Span.End()}
	c.repair(diag.Errorf(name.Span, "expected `:` after %s", name.Quoted()).Suggest("Insert :", colon.Span, " :"))
	c.replace(i-1, name, colon)
}

// plainAttributes are the attributes that beginners write.
var plainAttributes = fields("ctor constr assoc comm idem id: memo strat strat: prec prec: gather")

// startsStrayAttributes reports whether Maude's attributes start at i without their square brackets.
func (c *cursor) startsStrayAttributes(i int) bool {
	if c.peekAt(i) == "(" || c.peekAt(i) == "{" {
		i++
	}
	if c.dialect == term.CafeOBJ || !slices.Contains(plainAttributes, c.peekAt(i)) {
		return false
	}
	// Before the arrow, or right after it, the word is a sort all the same.
	return !c.over(c.tokens[max(i-1, 0):]).has(rankArrows...)
}

// mendAttributeBrackets repairs such attributes, which are the rest of the tokens.
func (p *parser) mendAttributeBrackets(c *cursor) {
	if !c.startsStrayAttributes(0) {
		return
	}
	whole := SpanOf(c.tokens)
	inside := c.tokens
	if Closing(inside, 0) == len(inside)-1 && len(inside) > 2 {
		inside = inside[1 : len(inside)-1]
	}
	meant := "[" + p.written(SpanOf(inside)) + "]"
	p.repair(diag.Errorf(whole, "attributes stand in square brackets").Suggest("Change to "+meant, whole, meant))
	c.tokens = slices.Concat([]Token{{Text: "[", Span: whole.Start()}}, inside, []Token{{Text: "]", Span: whole.End()}})
}

// warnOfAttributesAsSorts takes what stands in square brackets in CafeOBJ, which declares sorts.
func (p *parser) warnOfAttributesAsSorts(bracket Token, inside *cursor) {
	if bracket.first || !inside.at(plainAttributes...) {
		return
	}
	whole := bracket.Span.Until(p.last.Span)
	meant := "{" + p.written(SpanOf(inside.tokens)) + "}"
	problem := diag.Warningf(whole, "in CafeOBJ square brackets declare sorts, and attributes stand in braces")
	p.report(problem.Suggest("Change to "+meant, whole, meant))
}

// dropCommas repairs a list of sorts that has commas between them.
func (p *parser) dropCommas(c *cursor) {
	commas := Outermost(c.tokens, ",")
	if commas == nil {
		return
	}
	problem := diag.Errorf(c.tokens[commas[0]].Span, "sorts have spaces between them, and no commas")
	whole := SpanOf(c.tokens)
	meant := ""
	from := whole.From
	for _, at := range commas {
		comma := c.tokens[at].Span
		meant += strings.TrimSpace(p.source[from:comma.From]) + " "
		from = comma.To
	}
	meant += strings.TrimSpace(p.source[from:whole.To])
	p.repair(problem.Suggest("Remove the commas", whole, meant))
	c.tokens = slices.Clone(c.tokens)
	for _, at := range slices.Backward(commas) {
		c.tokens = slices.Delete(c.tokens, at, at+1)
	}
}

var (
	rankArrows   = fields("-> ~>")
	wrongArrows  = fields("=> = > - --> |->")
	productSigns = fields(", * × ( )")
	rankSigns    = slices.Concat(rankArrows, wrongArrows, productSigns)
)

// looseRank reads the sorts of an operator that are written as in another language, such as
// `Nat, Nat -> Nat` or `Nat -> Nat -> Nat`, or without an arrow. It reports false, and reads nothing, if
// they are written as they should be or make no sense.
func (c *cursor) looseRank() (rank Rank, found bool) {
	if c.isPlainRank() {
		return rank, false
	}
	written := c.tokens[:c.distanceTo(func(i int) bool { return c.startsAttributes(i) || i > 0 && c.startsStrayAttributes(i) })]
	var sorts []Token
	var signs []string
	endsInSort := false
	problem := catch(func() {
		for rest := c.over(written); !rest.done(); {
			isTimes := rest.at("x") && len(sorts) > 0 && startsWithCapital(rest.last.Text) && startsWithCapital(rest.peekAt(1))
			endsInSort = !rest.at(rankSigns...) && !isTimes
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

// isPlainRank reports whether the sorts have one arrow among them, and no other sign.
func (c *cursor) isPlainRank() bool {
	arrows := 0
	for _, t := range c.tokens {
		switch {
		case t.Text == "->":
			arrows++
		case t.Text == "x" || slices.Contains(rankSigns, t.Plain()):
			return false
		}
	}
	return arrows == 1
}

func startsWithCapital(word string) bool { return word != "" && 'A' <= word[0] && word[0] <= 'Z' }

func rankMistake(signs []string, arity int) string {
	isProduct := func(sign string) bool { return sign == "x" || slices.Contains(productSigns, sign) }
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
