package syntax

// This file reads CafeOBJ, whose modules stand in braces and whose declarations need no period.

import (
	"slices"
	"strings"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/term"
)

var cafeCommands = map[string]CommandKind{
	"red": Reduce, "reduce": Reduce, "bred": Reduce, "breduce": Reduce, "norm": Normalise,
	"exec": Rewrite, "exec!": Rewrite, "execute": Rewrite, "parse": ParseOnly,
}

var (
	cafeModules    = fields("mod mod! mod* module module! module* sys:mod! sys:mod*")
	cafeImports    = fields("pr protecting ex extending inc including us using")
	cafeOperators  = fields("op ops bop bops pred preds pd pds bpred bpreds bpd bpds")
	cafeSections   = fields("imports signature axioms")
	cafeStatements = fields("eq ceq cq beq bceq cbeq bcq trans ctrans tr ctr btrans bctrans btr bctr rl crl rule crule brule bcrule brl bcrl")
	// cafeQuiet are commands that change no answer, and are passed over without a word.
	cafeQuiet = fields("describe desc look names name full reset protect unprotect prompt regularize autoload no clean version ?")

	cafeDeclarations = slices.Concat(cafeImports, cafeOperators, cafeSections, cafeStatements, fields("[ * var vars attr"))
	cafeItems        = slices.Concat(cafeModules, cafeDeclarations, cafeQuiet, keys(cafeCommands), keys(cafeUnsupported),
		fields("provide set show sh view make select open close let in input require eof quit q }"))
	// cafeEnders end a declaration that has no period, wherever they stand.
	cafeEnders = slices.Concat(cafeDeclarations, cafeModules, fields(". } red reduce exec parse close open let show ax bax"))
)

// item = module | view | command | declaration
func (p *parser) cafeItem() {
	switch word := p.peek(); {
	case p.at(cafeModules...):
		p.cafeModule()
	case p.at(cafeDeclarations...):
		p.addition(term.CafeOBJ, p.cafeDeclaration, cafeItems)
	case p.at("in", "input", "require"):
		p.load()
	case p.at("eof", "quit", "q", ":q"):
		p.stopped = true
	case p.at(cafeQuiet...):
		p.next()
		p.restOfLine()
	case p.atFiller():
		p.next()
	case cafeUnsupported[word] != "":
		p.skipUnsupported(p.skipCafeCommand(), cafeUnsupported[word])
	case len(word) > 1 && word[0] == ':':
		p.skipUnsupported(p.skipCafeCommand(), "proof commands")
	case p.at(cafeItems...) && word != "}":
		p.cafeCommand()
	case p.atForeignComment():
		p.skipForeignComment()
	case p.opened && p.meantKeyword(keys(cafeCommands)) == "":
		p.addition(term.CafeOBJ, p.cafeDeclaration, cafeItems)
	default:
		panic(p.expectedOneOf("a module or a command", cafeItems))
	}
}

// atFiller reports whether a spare period comes next, or a string by itself, which is a comment.
func (p *parser) atFiller() bool { return p.at(".") || strings.HasPrefix(p.peek(), `"`) }

// skipCafeCommand moves on to the next line that does not continue the command, and returns its keyword.
func (p *parser) skipCafeCommand() Token {
	keyword := p.next()
	p.take(p.distanceTo(func(i int) bool {
		t := p.tokens[i]
		startsItem := slices.Contains(cafeItems, t.Text) || t.Text[0] == ':' || t.Text[0] == '"'
		return t.first && (startsItem || t.column <= keyword.column && t.Text != "{" && t.Text != "(")
	}))
	return keyword
}

func (p *parser) cafeCommand() {
	if p.at("close") {
		p.close()
		return
	}
	keyword := p.next()
	switch word := keyword.Plain(); word {
	case "set":
		p.set(keyword, p.restOfSentence())
	case "show", "sh":
		p.show(keyword, p.over(p.restOfLine()))
	case "let":
		p.add(p.sentence(atLineEnd, cafeEnders).let())
	case "provide":
		p.add(&Provide{p.name("a feature's name").Text})
	case "open":
		p.open(keyword)
	case "select":
		if !p.done() {
			p.detachPeriod()
		}
		p.add(&Select{p.expression()})
	case "view":
		p.cafeView()
	case "make":
		m := &Module{Dialect: term.CafeOBJ, Name: p.name("the module's name")}
		m.Imports = []Import{{Module: p.group("(").wholeExpression()}}
		m.Span = keyword.Span.Until(p.last.Span)
		p.add(m)
	default:
		p.command(cafeCommands[word], keyword, p.sentence(atLineEnd, cafeEnders))
	}
}

// view = "view" name "from" expression "to" expression "{" mappings "}"
func (p *parser) cafeView() {
	v := &View{Name: p.name("the view's name"), Broken: true}
	p.add(v)
	p.theoryAndTarget(v)
	v.Mappings = p.group("{").mappings()
	v.Broken = false
}

// module = keyword name [ "(" parameters ")" ] [ "principal-sort" sort ] "{" { declaration } "}"
func (p *parser) cafeModule() {
	keyword := p.next()
	m := &Module{Keyword: keyword.Text, Span: keyword.Span, Dialect: term.CafeOBJ, Theory: strings.HasSuffix(keyword.Text, "*")}
	m.Name = p.name("the module's name")
	p.within(m, func() {
		ok := p.attempt(func() { p.cafeHeader(m) })
		m.Partial = !ok
		m.Body = p.last.Span.End()
		p.cafeBody(m)
	})
	p.add(m)
}

func (p *parser) cafeHeader(m *Module) {
	if p.at("(", "[") {
		m.Parameters = p.group(p.peek()).parameters(false)
	}
	if p.at("principal-sort", "psort") {
		p.next()
		m.Principal = p.sort()
	}
	p.expect("{")
}

// cafeBody reads declarations up to the closing brace. Sections such as `signature { … }` only group them.
func (p *parser) cafeBody(m *Module) {
	for open := 1; open > 0; {
		switch {
		case p.at("}"):
			p.next()
			open--
		case p.at(cafeSections...) && p.peekAt(1) == "{":
			p.take(2)
			open++
		case p.done() || p.at(cafeModules...) || p.at("open", "red", "select"):
			p.endModule(m.Name, m.Name, []string{"}"})
			return
		default:
			p.step(func() { p.cafeDeclaration(m) }, cafeEnders)
		}
	}
}

func (p *parser) cafeDeclaration(m *Module) {
	switch word := p.peek(); {
	case p.atFiller():
		p.next()
	case p.at("[", "*"):
		p.cafeSorts(m)
	case p.at(cafeSections...):
		p.next()
		panic(p.expected("`{`, inside a module,"))
	case p.at(cafeDeclarations...) || word == "let":
		p.cafeDeclarationAfter(m, p.next())
	case cafeUnsupported[word] != "" && !p.declared[word]:
		p.omitUnsupported(m, p.skipCafeCommand(), cafeUnsupported[word])
	case p.atForeignComment():
		p.skipForeignComment()
	case p.at("sort", "sorts", "subsort", "subsorts"):
		p.sortsAsInMaude(m)
	default:
		keyword := p.guessKeyword(slices.Concat(cafeImports, cafeOperators, cafeStatements, fields("var vars")))
		if statementKinds[keyword.Text] != "" {
			p.sentence(atLineEnd, cafeEnders)
			return
		}
		p.cafeDeclarationAfter(m, keyword)
	}
}

func (p *parser) cafeDeclarationAfter(m *Module, keyword Token) {
	switch word := keyword.Plain(); {
	case slices.Contains(cafeImports, word):
		wasPartial := m.Partial
		m.Partial = true // unless the import can be read
		p.cafeImport(m, word)
		m.Partial = wasPartial
	case slices.Contains(cafeOperators, word):
		body := p.withOptionalPeriod(anySorts)
		p.declaration(m, body, func() { p.operators(m, keyword, body) })
	case word == "var" || word == "vars":
		body := p.withOptionalPeriod(oneSort)
		p.declaration(m, body, func() {
			m.Variables = append(m.Variables, body.variables()...)
			body.expectEnd("another declaration")
		})
	case word == "attr":
		p.cafeAmendment(m, keyword)
	case word == "let":
		m.Lets = append(m.Lets, p.sentence(atLineEnd, cafeEnders).let())
	default:
		p.statement(m, keyword, p.sentence(atLineEnd, cafeEnders))
	}
}

// import = keyword [ "as" name ] "(" expression { "," expression } ")"
func (p *parser) cafeImport(m *Module, keyword string) {
	if p.at("as") {
		p.next()
		p.name("a name for the module")
	}
	copied := strings.HasPrefix(keyword, "us")
	if !p.at("(") && !p.done() && !p.tokens[0].first {
		imported := p.expression()
		problem := diag.Errorf(imported.Span, "CafeOBJ has parentheses round an imported module")
		p.repair(problem.Suggest("Add the parentheses", imported.Span, "("+p.written(imported.Span)+")"))
		m.Imports = append(m.Imports, Import{Module: imported, Copied: copied})
		return
	}
	inside := p.group("(")
	inside.commaSeparated(func() { m.Imports = append(m.Imports, Import{Module: inside.expression(), Copied: copied}) })
	inside.expectEnd("the end of the module expression")
}

// sorts = [ "*" ] "[" subsorts { "," subsorts } "]" [ "*" ]
func (p *parser) cafeSorts(m *Module) {
	hidden := p.accept("*")
	fromBracket := p.tokens
	inside := p.group("[")
	p.warnOfAttributesAsSorts(fromBracket[0], inside)
	if hidden {
		p.expect("*")
	}
	inside.sortGroups(m, hidden)
}

func (c *cursor) sortGroups(m *Module, hidden bool) {
	for {
		sorts, subsorts := c.subsorts()
		m.Sorts = append(m.Sorts, sorts...)
		m.Subsorts = append(m.Subsorts, subsorts...)
		if hidden {
			m.Hidden = append(m.Hidden, sorts...)
		}
		c.accept(",")
		if c.done() {
			return
		}
	}
}

// sortsAsInMaude repairs `sort Nat .` in a CafeOBJ module.
func (p *parser) sortsAsInMaude(m *Module) {
	keyword := p.next()
	sorts := p.restOfSentence()
	if sorts.done() {
		panic(sorts.expected("a sort"))
	}
	meant := "[" + p.written(SpanOf(sorts.tokens)) + "]"
	problem := diag.Errorf(keyword.Span.Until(p.last.Span), "CafeOBJ declares sorts in brackets")
	p.repair(problem.Suggest("Change to "+meant, problem.Span, meant))
	sorts.sortGroups(m, false)
}

// amendment = "attr" name [ "/" arity ] "{" attributes "}"
func (p *parser) cafeAmendment(m *Module, keyword Token) {
	name := p.take(p.distanceTo(p.startsAttributes))
	if len(name) == 0 || p.done() {
		panic(diag.Errorf(keyword.Span, "expected an operator's name and its attributes, as in `attr _+_ {comm}`"))
	}
	amendment := &Amendment{Name: OperatorName(name), Span: SpanOf(name)}
	if slash := strings.LastIndex(amendment.Name, "/"); slash > 0 && isDigits(amendment.Name[slash+1:]) {
		amendment.Name = amendment.Name[:slash]
	}
	written := p.over(p.tokens)
	p.group("{")
	amendment.Attributes = func(arity int) (Attributes, []*diag.Diagnostic) {
		c := *written
		c.problemLog = &problemLog{}
		attributes, _ := c.attributes(arity)
		return attributes, c.problems
	}
	m.Amendments = append(m.Amendments, amendment)
}

// afterColon says what a declaration has after its colon.
type afterColon uint8

const (
	anySorts afterColon = iota
	oneSort
)

// withOptionalPeriod returns a declaration that has a colon, and ends where the next one starts.
func (p *parser) withOptionalPeriod(sorts afterColon) *cursor {
	colon := p.distanceToColon()
	rest := p.over(p.tokens[colon:])
	isPastEnd := func(i int) bool {
		followsTheSort := sorts == oneSort && i > 1 && rest.tokens[i].first
		return followsTheSort || rest.followsDeclaration(i)
	}
	length := colon + rest.distanceTo(isPastEnd)
	declaration := p.part(length)
	if last := p.last; length > 0 && len(last.Text) > 1 && strings.HasSuffix(last.Text, ".") {
		declaration.dropLastByte()
	}
	p.accept(".")
	return declaration
}

// distanceToColon counts the tokens of a declaration's names. Without a colon they end with the line
// before the next keyword.
func (p *parser) distanceToColon() int {
	for i, t := range p.tokens {
		startsAnother := i > 0 && t.first && slices.Contains(cafeEnders, t.Text)
		if startsAnother || strings.HasSuffix(t.Plain(), ":") {
			return i
		}
	}
	return len(p.tokens)
}

// followsDeclaration reports whether the token at i is past the end of a declaration, from whose colon
// the cursor starts.
func (c *cursor) followsDeclaration(i int) bool {
	t := c.tokens[i]
	if slices.Contains(cafeEnders, t.Plain()) || t.Text[0] == '"' {
		return true
	}
	if i < 2 || !t.first {
		return false
	}
	afterResult := c.peekAt(i-2) == "->" && t.Text != "{"
	return afterResult || c.peekAt(i-1) == "}" || t.Text[0] == ':' || slices.Contains(cafeItems, t.Text)
}
