package syntax

import (
	"maps"
	"slices"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/term"
)

// maudeModules gives the words that may end each kind of module.
var maudeModules = map[string][]string{
	"fmod": {"endfm"}, "mod": {"endm"}, "fth": {"endfth"}, "th": {"endth"}, "obj": {"endo", "jbo"},
	"smod": {"endsm"}, "sth": {"endsth"}, "omod": {"endom"}, "oth": {"endoth"},
}

var maudeCommands = map[string]CommandKind{
	"red": Reduce, "reduce": Reduce, "norm": Normalise, "rew": Rewrite, "rewrite": Rewrite, "parse": ParseOnly,
	"frew": FairRewrite, "frewrite": FairRewrite, "search": Search, "match": Match, "xmatch": ExtendedMatch,
}

// maudeUnsupported names the feature that each keyword belongs to.
var maudeUnsupported = features(map[string]string{
	"`eval`: use `red`, or `norm` for a normal form": "eval",
	"narrowing":                      "vu-narrow fvu-narrow narrow",
	"unification and variants":       "unify irredundant variant get filtered",
	"the strategy language":          "srew srewrite dsrew dsrewrite strat strats sd csd",
	"objects":                        "erew erewrite class classes subclass subclasses msg msgs",
	"SMT solving":                    "check smt-search",
	"Maude's interactive commands":   "cont continue loop debug trace break print do resume abort step where",
	"commands for the file system":   "cd ls pwd pushd popd",
	"OBJ3's commands for proofs":     "start apply",
	"OBJ3's sort constraints":        "as",
	"OBJ3's `define` and Lisp hooks": "define dfn bq beq cbeq bsort ev",
})

var (
	maudeEnds         = fields("endfm endm endfth endth endo jbo endv endsm endsth endom endoth")
	maudeImports      = fields("pr protecting ex extending inc including us using gb generated-by")
	maudeDeclarations = slices.Concat(maudeImports, maudeEnds, fields("sort sorts subsort subsorts op ops var vars eq ceq cq rl crl mb cmb"))
	maudeInModule     = slices.Concat(maudeDeclarations, fields("class subclass subclasses msg msgs strat strats sd csd fmod"))
	maudeItems        = slices.Concat(keys(maudeModules), keys(maudeCommands), keys(maudeUnsupported),
		fields("view make select open close let set show load sload in eof quit q exit ("))
)

func keys[V any](table map[string]V) []string { return slices.Sorted(maps.Keys(table)) }

func features(keywords map[string]string) map[string]string {
	byKeyword := map[string]string{}
	for feature, words := range keywords {
		for _, word := range fields(words) {
			byKeyword[word] = feature
		}
	}
	return byKeyword
}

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
	case p.at("load", "sload", "in"):
		p.load()
	case p.accept("eof", "quit", "q", "exit"):
		p.stopped = true
	case p.accept("close"):
		p.add(&Close{p.last.Span})
	case p.at(maudeDeclarations...) && !p.at(maudeEnds...):
		m := p.addition(term.OBJ)
		p.within(m, func() { p.step(func() { p.maudeDeclaration(m) }, maudeItems) })
	case p.accept("."):
	case p.at(maudeItems...):
		p.maudeCommand()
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
	p.items(p.maudeItem, maudeItems)
}

func (p *parser) maudeCommand() {
	keyword := p.take(1)[0]
	word := keyword.Plain()
	switch {
	case maudeCommands[word] != "":
		p.command(maudeCommands[word], keyword, p.sentence(atLineEnd, commandStarts))
	case word == "select":
		p.add(&Select{p.sentence(atFirstPeriod, maudeItems).wholeExpression()})
	case word == "let":
		p.let(p.sentence(atLineEnd, commandStarts))
	case word == "open":
		p.open(keyword)
	case word == "set" || word == "show":
		line := p.distanceTo(func(i int) bool { return p.tokens[i].first || p.peekAt(i) == "." })
		if word == "set" {
			p.set(p.part(line))
		} else {
			p.show(keyword, p.part(line))
		}
	case slices.Contains(fields("cd ls pwd pushd popd"), word):
		p.restOfLine()
		p.skipUnsupported(keyword, maudeUnsupported[word])
	default:
		p.sentence(atLineEnd, commandStarts)
		p.skipUnsupported(keyword, maudeUnsupported[word])
	}
}

// commandStarts may follow a command's period on the same line.
var commandStarts = fields("red reduce norm rew rewrite frew frewrite match xmatch parse search select close quit eof fmod")

func (p *parser) open(keyword Token) {
	open := &Open{Span: keyword.Span}
	if !p.done() && !p.at(".") {
		open.Module = p.expression()
	}
	p.accept(".")
	p.add(open)
}

// module = keyword name [ parameters ] "is" { declaration } end
func (p *parser) maudeModule() {
	keyword := p.take(1)[0]
	word := keyword.Plain()
	m := &Module{Span: keyword.Span, Dialect: term.Maude, Theory: word[len(word)-1] == 'h', Name: p.name("the module's name")}
	if word == "obj" {
		m.Dialect = term.OBJ
	}
	p.within(m, func() {
		p.attempt(func() {
			if p.at("{", "[", "(") {
				braced := p.at("{")
				m.Parameters = p.group(p.peek()).parameters(braced)
			}
			p.expect("is")
		})
		for !p.done() && !p.at(maudeEnds...) && !p.atItem() {
			p.step(func() { p.maudeDeclaration(m) }, maudeInModule)
		}
		p.endModule(keyword, m.Name, maudeModules[word])
	})
	p.add(m)
}

func (p *parser) atItem() bool {
	return maudeModules[p.peek()] != nil || maudeCommands[p.peek()] != "" || p.at("view")
}

func (p *parser) endModule(keyword, name Token, ends []string) {
	switch {
	case p.accept(ends...):
	case p.accept(maudeEnds...):
		p.report(diag.Warningf(p.last.Span, "%s ends with `%s`", keyword.Quoted(), ends[0]).Suggest("Change to "+ends[0], p.last.Span, ends[0]))
	default:
		after := diag.Span{File: p.last.Span.File, From: p.last.Span.To, To: p.last.Span.To}
		p.report(diag.Errorf(p.last.Span, "expected `%s` to end %s", ends[0], name.Quoted()).Suggest("Add "+ends[0], after, "\n"+ends[0]))
	}
}

func (p *parser) maudeDeclaration(m *Module) {
	if p.at("[") && p.peekAt(2) == "]" && statementKinds[p.peekAt(3)] != "" {
		label := p.take(3)[1]
		p.maudeDeclaration(m)
		m.Statements[len(m.Statements)-1].Label = label.Text
		return
	}
	if !p.at(maudeInModule...) && maudeUnsupported[p.peek()] == "" {
		panic(p.expectedOneOf("a declaration, such as `op` or `eq`", maudeDeclarations))
	}
	keyword := p.take(1)[0]
	switch word := keyword.Plain(); {
	case maudeUnsupported[word] != "":
		p.sentence(beforeKeyword, maudeInModule)
		panic(diag.Errorf(keyword.Span, "Lazuli does not support %s", maudeUnsupported[word]))
	case statementKinds[word] != "":
		p.statement(m, keyword, p.sentence(beforeKeyword, p.afterStatement(m)))
	case word == "op" || word == "ops":
		p.operators(m, keyword, p.sentence(p.operatorEnding(), maudeInModule))
	default:
		p.sentence(atFirstPeriod, maudeInModule).simpleDeclaration(m, word)
	}
}

// afterStatement lists what may follow a statement: in OBJ3 also a label, and after `open` a command.
func (p *parser) afterStatement(m *Module) []string {
	if m.Dialect == term.OBJ {
		return objAfterStatement
	}
	return maudeAfterStatement
}

var (
	maudeAfterStatement = slices.Concat(maudeInModule, commandStarts)
	objAfterStatement   = append(slices.Clone(maudeAfterStatement), "[", "let")
)

// operatorEnding allows for a name with a period of its own, as in `op _ . _`.
func (p *parser) operatorEnding() ending {
	for i := range p.tokens {
		if word := p.peekAt(i); word == ":" || p.tokens[i].first {
			break
		} else if word == "." {
			return beforeKeyword
		}
	}
	return atFirstPeriod
}

func (c *cursor) simpleDeclaration(m *Module, keyword string) {
	switch keyword {
	case "sort", "sorts":
		m.Sorts = append(m.Sorts, c.sort())
		for !c.done() {
			m.Sorts = append(m.Sorts, c.sort())
		}
	case "subsort", "subsorts":
		_, subsorts := c.subsorts()
		if len(subsorts) == 0 {
			panic(c.expected("`<`, with a space on each side,"))
		}
		m.Subsorts = append(m.Subsorts, subsorts...)
	case "var", "vars":
		m.Variables = append(m.Variables, c.variables()...)
	default:
		m.Imports = append(m.Imports, c.expression())
	}
	c.expectEnd("the period")
}

// view = "view" name [ parameters ] "from" expression "to" expression "is" mappings "endv"
func (p *parser) maudeView() {
	p.take(1)
	v := &View{Name: p.name("the view's name")}
	body := p.part(p.distanceTo(func(i int) bool { return p.peekAt(i) == "endv" }))
	v.Broken = !p.attempt(func() {
		if body.at("{") {
			v.Parameters = body.group("{").parameters(true)
		}
		body.viewEnds(v)
		body.expect("is")
		v.Mappings = body.mappings()
	})
	p.add(v)
	p.expect("endv")
}

func (c *cursor) viewEnds(v *View) {
	c.expect("from")
	v.From = c.expression()
	c.expect("to")
	v.To = c.expression()
}

// make = "make" name "is" expression "endm"
func (p *parser) objMake() {
	m := &Module{Span: p.take(1)[0].Span, Dialect: term.OBJ, Name: p.name("the module's name")}
	p.expect("is")
	m.Imports = []*Expr{p.expression()}
	p.accept(".")
	p.expect("endm")
	m.Span = m.Span.Until(p.last.Span)
	p.add(m)
}
