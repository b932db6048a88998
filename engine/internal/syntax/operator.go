package syntax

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
	names := c.operatorNames(strings.HasSuffix(keyword.Text, "s"))
	colon := c.last
	rank := c.rank(strings.Contains(keyword.Text, "p") && !strings.Contains(keyword.Text, "op"))
	attributes, slot := p.attributes(c, len(rank.Domain))
	attributes.Behavioural = attributes.Behavioural || strings.HasPrefix(keyword.Text, "b")
	c.expectEnd("attributes in brackets, or the period")
	for i, name := range names {
		op := &Operator{Name: OperatorName(name), Rank: rank, Attributes: attributes, Source: slot}
		op.Source.Span, op.Source.Name = whole, SpanOf(name)
		if len(names) > 1 {
			p.splitOnEdit(&op.Source, keyword, colon, slices.Delete(slices.Clone(names), i, i+1))
		}
		if problem := checkPlaces(op); problem != nil {
			p.report(problem)
			continue
		}
		m.Operators = append(m.Operators, op)
		for _, part := range NameParts(op.Name) {
			p.declared[part] = true
		}
	}
}

func checkPlaces(op *Operator) *diag.Diagnostic {
	switch places := strings.Count(op.Name, "_"); {
	case op.Name == "" || op.Name == "_":
		return diag.Errorf(op.Source.Name, "an operator needs a name")
	case places > 0 && places != len(op.Domain):
		return diag.Errorf(op.Source.Name, "each underscore stands for an argument, but `%s` has %d and its declaration gives %d", op.Name, places, len(op.Domain))
	}
	return nil
}

// splitOnEdit makes an edit of the annotation give the operator a declaration of its own.
func (p *parser) splitOnEdit(s *term.DeclSource, keyword, colon Token, others [][]Token) {
	const mostOthers = 100
	if len(others) > mostOthers {
		s.Slot = diag.Span{}
		return
	}
	written := func(span diag.Span) string { return p.source[span.From:span.To] }
	plural := keyword.Text
	single := strings.TrimSuffix(keyword.Text, "s")
	if len(others) == 1 {
		plural = single
	}
	for _, name := range others {
		plural += " " + written(SpanOf(name))
	}
	s.Before = plural + " " + written(colon.Span.Until(s.Span)) + "\n" + strings.Repeat(" ", int(keyword.column)) +
		single + " " + written(s.Name) + " " + p.source[colon.Span.From:s.Slot.From] + s.Before
	s.After += p.source[s.Slot.To:s.Span.To]
	s.Slot = s.Span
}

// operatorNames reads up to and past the colon. A name may hold a colon too, so it is the last one
// before the arrow.
func (c *cursor) operatorNames(several bool) (names [][]Token) {
	colon := 0
	for i := 1; i < len(c.tokens); i++ {
		if word := c.peekAt(i); word == ":" {
			colon = i
		} else if colon > 0 && (word == "->" || word == "~>") {
			break
		}
	}
	if colon == 0 {
		for i, t := range c.tokens {
			if at := strings.LastIndex(t.Text, ":"); at > 0 || at == 0 && i > 0 {
				panic(missingSpace(t, max(at, 1), ":"))
			}
		}
		c.name("an operator's name")
		panic(c.expected("`:`"))
	}
	tokens := c.take(colon)
	c.take(1)
	if !several {
		return [][]Token{tokens}
	}
	for len(tokens) > 0 {
		n := 1
		if tokens[0].Text == "(" {
			n = max(Closing(tokens, 0)+1, 1)
		}
		for n < len(tokens) && tokens[n-1].Touches(tokens[n]) && tokens[0].Text != "(" {
			n++
		}
		names = append(names, tokens[:n])
		tokens = tokens[n:]
	}
	return names
}

func (c *cursor) rank(predicate bool) (rank Rank) {
	for !c.done() && !c.at("->", "~>", "{") {
		if t := c.tokens[0]; strings.Contains(t.Text, "->") {
			panic(diag.Errorf(t.Span, "`->` needs a space on each side").Suggest("Insert spaces", t.Span, strings.TrimSpace(strings.Replace(t.Text, "->", " -> ", 1))))
		}
		rank.Domain = append(rank.Domain, c.sort())
	}
	if predicate {
		rank.Range = Token{Text: "Bool", Span: c.last.Span}
		return rank
	}
	c.expect("->", "~>")
	partial := c.last.Plain() == "~>"
	rank.Range = c.sort()
	if partial {
		for i := range rank.Domain {
			rank.Domain[i] = asKind(rank.Domain[i])
		}
		rank.Range = asKind(rank.Range)
	}
	return rank
}

func asKind(sort Token) Token {
	if sort.Text[0] != '[' {
		sort.Text = "[" + sort.Text + "]"
	}
	return sort
}

// variables = name { name } ":" sort
func (c *cursor) variables() (variables []Variable) {
	names := []Token{c.name("a variable's name")}
	for !c.done() && !c.at(":") && !strings.HasSuffix(c.last.Text, ":") && c.peek()[:min(1, len(c.peek()))] != ":" {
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
	for more := true; more; more = c.accept("<") {
		level := []Token{c.sort()}
		for !c.done() && !c.at("<", ",") {
			level = append(level, c.sort())
		}
		for _, super := range level {
			for _, sub := range below {
				subsorts = append(subsorts, [2]Token{sub, super})
			}
		}
		sorts = append(sorts, level...)
		below = level
	}
	return sorts, subsorts
}
