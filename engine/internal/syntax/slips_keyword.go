package syntax

// This file repairs keywords that are misspelt or missing.

import (
	"slices"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/term"
	"lazuli/engine/internal/text"
)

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
		problem = suggestWord(problem, first, keyword.Text)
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

// meantModuleKeyword returns, for a line such as `module NAT is`, the keyword that suits the module's
// end, or "".
func (p *parser) meantModuleKeyword() string {
	if p.peekAt(2) != "is" || !p.tokens[0].first {
		return ""
	}
	for _, t := range p.tokens {
		for _, keyword := range fields("fmod mod obj fth th") {
			if maudeModules[keyword][0] == t.Text {
				return keyword
			}
		}
	}
	return "fmod"
}

// mendModuleKeyword puts that keyword in the place of the next token.
func (p *parser) mendModuleKeyword() {
	meant := p.meantModuleKeyword()
	p.repair(suggestWord(p.expected("a module or a command"), p.tokens[0], meant))
	p.tokens[0].Text = meant
}
