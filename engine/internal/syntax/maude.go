package syntax

// This file reads Maude. OBJ3 is read by the same functions, and obj3.go has the forms that only it has.

import (
	"slices"
	"strings"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/term"
)

// maudeModules gives the words that may end each kind of module, the usual one first.
var maudeModules = map[string][]string{
	"fmod": {"endfm"}, "mod": {"endm"}, "fth": {"endfth"}, "th": {"endth"},
	"obj": {"endo", "jbo", "endobj"}, "object": {"endo", "jbo", "endobj"}, "theory": {"endth"},
	"smod": {"endsm"}, "sth": {"endsth"}, "omod": {"endom"}, "oth": {"endoth"},
}

var maudeCommands = map[string]CommandKind{
	"red": Reduce, "reduce": Reduce, "norm": Normalise, "rew": Rewrite, "rewrite": Rewrite, "parse": ParseOnly,
	"frew": FairRewrite, "frewrite": FairRewrite, "search": Search, "match": Match, "xmatch": ExtendedMatch,
}

var (
	maudeEnds       = fields("endfm endm endfth endth endo jbo endobj endv endsm endsth endom endoth")
	maudeImports    = fields("pr protecting ex extending inc including us using gb generated-by")
	maudeStatements = fields("eq ceq cq rl crl mb cmb")
	// maudeDeclarations start a declaration or a statement.
	maudeDeclarations = slices.Concat(maudeImports, maudeStatements, objDeclarations, fields("sort sorts subsort subsorts op ops var vars"))
	// maudeInModule start whatever may follow a declaration.
	maudeInModule = slices.Concat(maudeDeclarations, maudeEnds, fields("class subclass subclasses msg msgs strat strats sd csd fmod"))
	maudeItems    = slices.Concat(keys(maudeModules), keys(maudeCommands), keys(maudeUnsupported),
		fields("view make select open openr close let set show do test load sload in input eof quit q exit ("))
	// commandStarts may follow a command's period on the same line.
	commandStarts = slices.Concat(keys(maudeCommands), fields("select show close quit eof fmod"))

	maudeAfterStatement = slices.Concat(maudeInModule, commandStarts)
	objAfterStatement   = slices.Concat(maudeAfterStatement, fields("[ let"))
	maudeAfterOpen      = slices.Concat(maudeItems, maudeDeclarations)
)

// item = module | view | command | declaration | "(" item ")"
func (p *parser) maudeItem() {
	switch word := p.peek(); {
	case word == "(":
		p.fullMaude()
	case maudeModules[word] != nil:
		p.maudeModule()
	case word == "view":
		p.maudeView()
	case word == "make":
		p.objMake()
	case word == "close":
		p.close()
	case word == ".":
		p.next()
	case p.at("load", "sload", "in", "input"):
		p.load()
	case p.at("eof", "quit", "q", "exit"):
		p.stopped = true
	case p.at(maudeItems...):
		p.maudeCommand()
	case p.atForeignComment():
		p.skipForeignComment()
	case p.at(maudeDeclarations...) || p.atLabel() || p.opened && p.meantKeyword(keys(maudeCommands)) == "":
		p.addition(term.OBJ, p.maudeDeclaration, maudeAfterOpen)
	case p.meantModuleKeyword() != "":
		p.mendModuleKeyword()
		p.maudeModule()
	default:
		panic(p.expectedOneOf("a module or a command", maudeItems))
	}
}

// fullMaude reads a module or a command in parentheses.
func (p *parser) fullMaude() {
	inside := p.group("(")
	outer := p.cursor
	defer func() { p.cursor = outer }()
	p.cursor = inside
	if p.at("(") {
		panic(p.expected("a module or a command"))
	}
	p.readItems(p.maudeItem, maudeItems)
}

func (p *parser) maudeCommand() {
	keyword := p.next()
	switch word := keyword.Plain(); word {
	case "select":
		p.add(&Select{p.sentence(atFirstPeriod, maudeItems).wholeExpression()})
	case "let":
		p.add(p.sentence(atLineEnd, commandStarts).let())
	case "open", "openr":
		p.open(keyword)
	case "set":
		p.set(keyword, p.restOfSentence())
	case "show":
		p.show(keyword, p.restOfSentence())
	case "do":
		p.restOfSentence()
	case "test":
		p.objTest(keyword)
	case "cd", "ls", "ll", "pwd", "pushd", "popd":
		p.restOfLine()
		p.skipUnsupported(keyword, maudeUnsupported[word])
	case "ev", "evq", "eval-quiet":
		p.skipLisp()
		p.skipUnsupported(keyword, maudeUnsupported[word])
	default:
		body := p.sentence(atLineEnd, commandStarts)
		if maudeCommands[word] == "" {
			p.skipUnsupported(keyword, maudeUnsupported[word])
			return
		}
		p.command(maudeCommands[word], keyword, body)
	}
}

// restOfSentence takes the tokens up to the next period or line, for a command that has no term.
func (p *parser) restOfSentence() *cursor {
	return p.part(p.distanceTo(func(i int) bool { return p.tokens[i].first || p.peekAt(i) == "." }))
}

// module = keyword name [ parameters ] "is" { declaration } end
func (p *parser) maudeModule() {
	keyword := p.next()
	word := keyword.Plain()
	m := &Module{Keyword: word, Span: keyword.Span, Dialect: term.Maude, Theory: strings.Contains(word, "th")}
	m.Name = p.name("the module's name")
	if strings.HasPrefix(word, "obj") {
		m.Dialect = term.OBJ
	}
	p.within(m, func() {
		if feature := maudeUnsupported[word]; feature != "" {
			p.omitUnsupported(m, keyword, feature)
			p.problems[len(p.problems)-1].Recovery = diag.PartLeftOut
		}
		p.maudeHeader(m)
		m.Body = p.last.Span.End()
		for !p.done() && !p.at(maudeEnds...) && !p.at(wrongEnds...) && !p.atItemAfterModule() {
			p.step(func() { p.maudeDeclaration(m) }, maudeInModule)
		}
		p.endModule(keyword, m.Name, maudeModules[word])
	})
	p.add(m)
}

func (p *parser) maudeHeader(m *Module) {
	if p.at("{", "[", "(") {
		braced := p.at("{")
		ok := p.attempt(func() { m.Parameters = p.group(p.peek()).parameters(braced) })
		m.Partial = m.Partial || !ok
	}
	switch {
	case p.at("is"):
		p.next()
	case p.done() || p.tokens[0].first || p.at(maudeDeclarations...):
		p.repair(diag.Errorf(p.last.Span, "expected `is` after the module's name").Suggest("Insert is", p.last.Span.End(), " is"))
	default:
		problem := p.expected("`is`")
		p.repair(problem.Suggest("Change to is", SpanOf(p.restOfLine()), "is"))
	}
}

// atItemAfterModule reports whether the module's end is missing here: another module starts, or a
// command that no end follows.
func (p *parser) atItemAfterModule() bool {
	startsModule := func(t Token) bool { return t.first && (maudeModules[t.Text] != nil || t.Text == "view") }
	if maudeCommands[p.peek()] == "" {
		return maudeModules[p.peek()] != nil && !p.declared[p.peek()] || p.at("view")
	}
	for _, t := range p.tokens {
		if startsModule(t) {
			return true
		}
		if slices.Contains(maudeEnds, t.Text) {
			return false
		}
	}
	return true
}

func (p *parser) endModule(keyword, name Token, ends []string) {
	switch {
	case p.at(ends...):
		p.next()
	case p.at(maudeEnds...):
		wrong := p.next().Span
		p.report(diag.Warningf(wrong, "%s ends with `%s`", keyword.Quoted(), ends[0]).Suggest("Change to "+ends[0], wrong, ends[0]))
	case p.at(wrongEnds...):
		p.misspeltEnd(keyword, ends[0])
	default:
		problem := diag.Errorf(p.last.Span, "expected `%s` to end %s", ends[0], name.Quoted())
		p.repair(problem.Suggest("Add "+ends[0], p.last.Span.End(), "\n"+ends[0]))
	}
}

// declaration = keyword tokens "."
func (p *parser) maudeDeclaration(m *Module) {
	switch word := p.peek(); {
	case word == ".":
		p.next()
	case p.atLabel():
		p.objLabelled(m)
	case p.at(maudeDeclarations...) || word == "let":
		p.maudeDeclarationAfter(m, p.next())
	case maudeUnsupported[word] != "" && !p.declared[word]:
		keyword := p.next()
		p.skipUnsupportedDeclaration(keyword)
		p.omitUnsupported(m, keyword, maudeUnsupported[word])
	case maudeCommands[word] != "" && !p.declared[word]:
		keyword := p.next()
		p.sentence(atLineEnd, maudeInModule)
		panic(diag.Errorf(keyword.Span, "a command stands after the module's end, and not inside it"))
	case p.atForeignComment():
		p.skipForeignComment()
	default:
		keyword := p.guessKeyword(maudeDeclarations)
		if statementKinds[keyword.Text] != "" {
			p.sentence(beforeKeyword, maudeAfterStatement)
			return
		}
		p.maudeDeclarationAfter(m, keyword)
	}
}

func (p *parser) skipUnsupportedDeclaration(keyword Token) {
	if keyword.Text == "ev" || keyword.Text == "evq" {
		p.skipLisp()
	} else {
		p.sentence(beforeKeyword, maudeInModule)
	}
}

func (p *parser) maudeDeclarationAfter(m *Module, keyword Token) {
	switch word := keyword.Plain(); {
	case statementKinds[word] != "":
		p.statement(m, keyword, p.sentence(beforeKeyword, p.afterStatement(m)))
	case word == "op" || word == "ops":
		body := p.sentence(p.operatorEnding(), maudeInModule)
		p.declaration(m, body, func() { p.operators(m, keyword, body) })
	case word == "let" || slices.Contains(objDeclarations, word):
		p.objDeclaration(m, keyword)
	case slices.Contains(maudeImports, word):
		body := p.sentence(atFirstPeriod, maudeInModule)
		ok := p.attempt(func() { m.Imports = append(m.Imports, body.maudeImport()) })
		m.Partial = m.Partial || !ok
	default:
		body := p.sentence(atFirstPeriod, maudeInModule)
		p.declaration(m, body, func() { p.sortsOrVariables(m, word, body) })
	}
}

// afterStatement lists what may follow a statement: in OBJ3 also a label, and after `open` a command.
func (p *parser) afterStatement(m *Module) []string {
	if m.Dialect == term.OBJ || m.Keyword == "th" {
		return objAfterStatement
	}
	return maudeAfterStatement
}

// operatorEnding allows for a name with a period of its own, as in `op _ . _`.
func (p *parser) operatorEnding() ending {
	for i, t := range p.tokens {
		if t.Text == ":" || t.first {
			break
		}
		if t.Text == "." && i+1 < len(p.tokens) && !p.tokens[i+1].first {
			return beforeKeyword
		}
	}
	return atFirstPeriod
}

// import = [ name "is" ] expression [ "with" name { "and" name } ]
//
// The name and the part with `with` are OBJ3's. That part says which imports of a copied module are
// copied too, and so changes no result.
func (c *cursor) maudeImport() Import {
	imported := Import{Module: c.namedExpression()}
	if !c.at("with") {
		c.expectEnd("the period")
	}
	return imported
}

func (p *parser) sortsOrVariables(m *Module, keyword string, c *cursor) {
	switch keyword {
	case "sort", "sorts":
		p.dropCommas(c)
		m.Sorts = append(m.Sorts, c.sort())
		for !c.done() {
			m.Sorts = append(m.Sorts, c.sort())
		}
	case "subsort", "subsorts":
		p.dropCommas(c)
		c.separateFirst("<")
		_, subsorts := c.subsorts()
		if len(subsorts) == 0 {
			panic(c.expected("`<`"))
		}
		m.Subsorts = append(m.Subsorts, subsorts...)
	default:
		m.Variables = append(m.Variables, c.variables()...)
	}
	c.expectEnd("the period")
}

// view = "view" [ name ] [ parameters ] "from" expression "to" expression "is" mappings "endv"
func (p *parser) maudeView() {
	v := &View{Name: p.next()}
	// OBJ3 lets a view go without a name. It is then only checked.
	v.Name.Text = ""
	if !p.at("from") {
		v.Name = p.name("the view's name")
	}
	endsView := func(i int) bool {
		return slices.Contains(viewEnds, p.peekAt(i)) || p.tokens[i].first && maudeModules[p.peekAt(i)] != nil
	}
	body := p.part(p.distanceTo(endsView))
	v.Broken = !p.attempt(func() {
		if body.at("{") {
			v.Parameters = body.group("{").parameters(true)
		}
		body.theoryAndTarget(v)
		body.expect("is")
		v.Mappings = body.mappings()
	})
	p.add(v)
	if p.at(viewEnds...) {
		p.next()
		return
	}
	p.repair(diag.Errorf(p.last.Span, "expected `endv` to end the view").Suggest("Add endv", p.last.Span.End(), "\nendv"))
}

var viewEnds = fields("endv endview weiv")

func (c *cursor) theoryAndTarget(v *View) {
	c.expect("from")
	v.From = c.expression()
	c.expect("to")
	v.To = c.expression()
}
