package syntax

// This file reads the declarations of operators, variables and subsorts, which the dialects write nearly alike.

import (
	"slices"
	"strings"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/term"
)

// operators = keyword name { name } ":" { sort } ( "->" | "~>" ) sort [ attributes ]
//
// A predicate has no arrow and no result sort.
func (p *parser) operators(m *Module, keyword Token, c *cursor) {
	whole := keyword.Span.Until(p.last.Span)
	isPredicate := !strings.Contains(keyword.Text, "op")
	written := c.operatorNames(m.Dialect != term.Maude || m.Keyword == "th")
	colon := c.last
	rank := c.rank(isPredicate)
	p.mendAttributeBrackets(c)
	attributes, slot := c.attributes(len(rank.Domain))
	attributes.Behavioural = attributes.Behavioural || strings.HasPrefix(keyword.Text, "b")
	c.expectEnd("attributes in brackets, or the period")
	names := p.eachName(keyword, written, len(rank.Domain))
	for i, name := range names {
		op := &Operator{Name: OperatorName(name), Keyword: keyword, Rank: rank, Attributes: attributes, Source: slot}
		op.Source.Span = whole
		op.Source.Name = SpanOf(name)
		if len(names) > 1 {
			p.splitOnEdit(&op.Source, keyword, colon, names, i)
		}
		p.declareOperator(m, op)
	}
}

func (p *parser) declareOperator(m *Module, op *Operator) {
	if op.Name == "" || op.Name == "_" {
		p.report(diag.Errorf(op.Source.Name, "an operator needs a name"))
		return
	}
	parts := NameParts(op.Name)
	if op.unsupported {
		m.Lost = append(append(m.Lost, parts...), op.Name)
		return
	}
	if places := strings.Count(op.Name, "_"); places > 0 && places != len(op.Domain) {
		p.report(p.wrongUnderscores(op, places))
		m.Lost = append(m.Lost, parts...)
	}
	m.Operators = append(m.Operators, op)
	for _, part := range parts {
		p.declared[part] = true
	}
	p.endsName[parts[len(parts)-1]] = true
}

// wrongUnderscores is the error for a name that has not one for each argument. As in Maude, the operator
// can still be written in prefix form.
func (p *parser) wrongUnderscores(op *Operator, places int) *diag.Diagnostic {
	problem := diag.Errorf(op.Source.Name, "each underscore stands for an argument, but `%s` has %d and its declaration gives %d", op.Name, places, len(op.Domain))
	const mostFixes = 20 // since each goes through the rest of the text
	if !strings.HasPrefix(op.Name, "_") && !strings.HasSuffix(op.Name, "_") && p.errors < mostFixes {
		meant := strings.ReplaceAll(op.Name, "_", "-")
		problem.Message += ": to part the words of a name, use `-`"
		problem.SuggestEverywhere("Change to "+meant, append([]diag.Span{op.Source.Name}, PlacesOf(op.Name, p.tokens)...), meant)
	}
	return problem.Recovered(diag.Kept)
}

// splitOnEdit makes an edit of the annotation give the operator at i a declaration of its own.
func (p *parser) splitOnEdit(s *term.DeclSource, keyword, colon Token, names [][]Token, i int) {
	const mostNames = 101
	if len(names) > mostNames || s.Slot.From < colon.Span.From {
		s.Slot = diag.Span{}
		return
	}
	single := strings.TrimSuffix(keyword.Text, "s")
	others := single + "s"
	if len(names) == 2 {
		others = single
	}
	for _, name := range slices.Delete(slices.Clone(names), i, i+1) {
		others += " " + p.written(SpanOf(name))
	}
	others += " " + p.written(colon.Span.Until(s.Span))
	own := single + " " + p.written(s.Name) + " " + p.source[colon.Span.From:s.Slot.From]
	s.Before = others + "\n" + keyword.Indentation() + own + s.Before
	s.After += p.source[s.Slot.To:s.Span.To]
	s.Slot = s.Span
}

// operatorNames reads up to and past the colon. In OBJ3 and CafeOBJ an underscore ends a token, so the
// colon may touch one.
func (c *cursor) operatorNames(underscoreEndsToken bool) []Token {
	if c.colonOfOperator() == 0 {
		c.detachColonOfOperator(underscoreEndsToken)
	}
	if c.colonOfOperator() == 0 && c.has("->") && !c.at("->") {
		c.insertColon(len(splitNames(c.tokens)[0]))
	}
	colon := c.colonOfOperator()
	if colon == 0 {
		c.name("an operator's name")
		panic(c.expected("`:`"))
	}
	names := c.take(colon)
	c.next()
	return names
}

// colonOfOperator returns the place of the last colon before the arrow, since a name may hold a colon
// too, or 0 if there is none.
func (c *cursor) colonOfOperator() (colon int) {
	for i := 1; i < len(c.tokens); i++ {
		word := c.peekAt(i)
		if word == ":" {
			colon = i
		}
		if colon > 0 && slices.Contains(rankArrows, word) {
			break
		}
	}
	return colon
}

func (c *cursor) detachColonOfOperator(underscoreEndsToken bool) {
	at := -1
	for i, t := range c.tokens {
		if strings.Contains(t.Text, ":") {
			at = i
		}
		if at >= 0 && strings.Contains(t.Plain(), "->") {
			break
		}
	}
	switch {
	case at < 0 || c.tokens[at].Text == ":":
	case c.tokens[at].Text == "::":
		colon, _ := c.tokens[at].Cut(1)
		c.repair(diag.Errorf(c.tokens[at].Span, "a declaration has one `:`").Suggest("Change to :", c.tokens[at].Span, ":"))
		c.replace(at, colon)
	case underscoreEndsToken && strings.HasSuffix(c.tokens[at].Text, "_:"):
		name, colon := c.tokens[at].Cut(len(c.tokens[at].Text) - 1)
		c.replace(at, name, colon)
	default:
		c.separate(at, ":", "->")
	}
}

// eachName splits the names of `ops`. It does so for `op` too if each of several has its own underscores.
func (p *parser) eachName(keyword Token, tokens []Token, arity int) [][]Token {
	names := splitNames(tokens)
	if strings.HasSuffix(keyword.Text, "s") {
		return names
	}
	lacksPlaces := func(name []Token) bool { return strings.Count(OperatorName(name), "_") != arity }
	if len(names) < 2 || arity == 0 || slices.ContainsFunc(names, lacksPlaces) {
		return [][]Token{tokens}
	}
	p.repair(SeveralNames(keyword, SpanOf(tokens)))
	return names
}

// SeveralNames is the error for an `op` that was meant to declare several operators.
func SeveralNames(keyword Token, names diag.Span) *diag.Diagnostic {
	plural := keyword.Text + "s"
	problem := diag.Errorf(keyword.Span.Until(names), "%s declares one operator, whose name may have several words: for several operators, write `%s`", keyword.Quoted(), plural)
	return problem.Suggest("Change to "+plural, keyword.Span, plural)
}

// splitNames takes as one name what stands in parentheses, or has no space in it. A comma between two
// names without underscores parts them, as it does in Maude.
func splitNames(tokens []Token) (names [][]Token) {
	for len(tokens) > 0 {
		n := 1
		if tokens[0].Text == "(" {
			n = max(Closing(tokens, 0)+1, 1)
		}
		for n < len(tokens) && tokens[n-1].Touches(tokens[n]) && tokens[0].Text != "(" {
			n++
		}
		names = append(names, withoutCommas(tokens[:n])...)
		tokens = tokens[n:]
	}
	return names
}

func withoutCommas(name []Token) (names [][]Token) {
	isWhole := func(t Token) bool { return t.Nesting() != 0 }
	last := len(name) - 1
	switch {
	case last > 0 && name[last].Text == "," && name[last-1].Text != "_":
		return withoutCommas(name[:last])
	case last == 0 || slices.ContainsFunc(name, isWhole) || strings.Contains(OperatorName(name), "_"):
		return [][]Token{name}
	}
	for i, t := range name {
		if t.Text != "," {
			names = append(names, name[i:i+1])
		}
	}
	return names
}

// rank = { sort } ( "->" | "~>" ) sort
func (c *cursor) rank(isPredicate bool) Rank {
	if isPredicate {
		domain := c.sortsUntil("{", "->")
		return Rank{Domain: domain, Range: Token{Text: "Bool", Span: c.last.Span}}
	}
	if !c.has("~>") {
		c.separateFirst("->")
	}
	if rank, found := c.looseRank(); found {
		return rank
	}
	return c.strictRank()
}

func (c *cursor) strictRank() (rank Rank) {
	rank.Domain = c.sortsUntil("->", "~>", "{")
	c.expect("->", "~>")
	isPartial := c.last.Plain() == "~>"
	rank.Range = c.sort()
	if isPartial {
		for i := range rank.Domain {
			rank.Domain[i] = asKind(rank.Domain[i])
		}
		rank.Range = asKind(rank.Range)
	}
	return rank
}

func (c *cursor) sortsUntil(words ...string) (sorts []Token) {
	for !c.done() && !c.at(words...) {
		sorts = append(sorts, c.sort())
	}
	return sorts
}

// variables = name { [ "," ] name } ":" sort
func (c *cursor) variables() (variables []Variable) {
	c.separateFirst(":")
	if len(c.tokens) > 1 && !c.has(":") {
		c.insertColon(len(c.tokens) - 1)
	}
	names := []Token{c.name("a variable's name")}
	for !c.done() && !c.at(":") {
		c.accept(",")
		names = append(names, c.name("a variable's name, or `:`"))
	}
	c.expect(":")
	sort := c.sort()
	for _, name := range names {
		variables = append(variables, Variable{name, sort})
	}
	return variables
}

// subsorts = sort { sort } { "<" sort { sort } }
func (c *cursor) subsorts() (sorts []Token, subsorts [][2]Token) {
	var below []Token
	for {
		level := append([]Token{c.sort()}, c.sortsUntil("<", ",")...)
		for _, super := range level {
			for _, sub := range below {
				subsorts = append(subsorts, [2]Token{sub, super})
			}
		}
		sorts = append(sorts, level...)
		if !c.at("<") {
			return sorts, subsorts
		}
		c.next()
		below = level
	}
}
