package syntax

import (
	"slices"
	"strings"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/term"
)

var cafeCommands = map[string]CommandKind{
	"red": Reduce, "reduce": Reduce, "bred": Reduce, "breduce": Reduce, "norm": Normalise,
	"exec": Rewrite, "execute": Rewrite, "parse": ParseOnly,
}

var cafeUnsupported = features(map[string]string{
	"proof commands":               "start apply choose match find check cbred resolve goal option flag param db list sos clause ax bax lex",
	"Lisp":                         "ev evq eval lisp lispq bsort",
	"commands for the file system": "cd ls pwd save restore provide",
	"records":                      "record class",
})

var (
	cafeModules      = fields("mod mod! mod* module module! module* sys:mod! sys:mod*")
	cafeImports      = fields("pr protecting ex extending inc including us using")
	cafeOperators    = fields("op ops bop bops pred preds pd pds bpred bpreds")
	cafeSections     = fields("imports signature axioms")
	cafeSettings     = fields("set show sh describe desc look names full reset protect unprotect prompt regularize autoload clean")
	cafeDeclarations = slices.Concat(cafeImports, cafeOperators, cafeSections,
		fields("[ *[ * var vars eq ceq cq beq bceq cbeq bcq trans ctrans tr ctr btrans bctrans rl crl rule crule"))
	cafeItems = slices.Concat(cafeModules, cafeDeclarations, cafeSettings, keys(cafeCommands), keys(cafeUnsupported),
		fields("view make select open close let in input require eof quit q }"))
	// These end a declaration that has no period, wherever they stand.
	cafeEnders = slices.Concat(cafeDeclarations, cafeModules, fields(". } red reduce exec parse close open let show"))
)

func (p *parser) cafeItem() {
	switch word := p.peek(); {
	case p.at(cafeModules...):
		p.cafeModule()
	case p.at(cafeDeclarations...):
		m := p.addition(term.CafeOBJ)
		p.within(m, func() { p.step(func() { p.cafeDeclaration(m) }, cafeItems) })
	case p.at("in", "input", "require"):
		p.load()
	case p.accept("eof", "quit", "q"):
		p.stopped = true
	case word == "set" && p.peekAt(1) == "mel":
		p.skipCafeCommand("memberships written with `:is`")
	case p.at("show", "sh"):
		keyword := p.next()
		p.show(keyword, &cursor{tokens: p.restOfLine(), last: keyword, dialect: p.dialect})
	case p.accept(cafeSettings...):
		p.set(&cursor{tokens: p.restOfLine()})
	case p.accept(".") || p.skipString():
	case cafeUnsupported[word] != "":
		p.skipCafeCommand(cafeUnsupported[word])
	case len(word) > 1 && word[0] == ':':
		p.skipCafeCommand("proof commands")
	default:
		p.cafeCommand()
	}
}

// skipString passes over a string that stands by itself, which is a comment.
func (p *parser) skipString() bool {
	found := strings.HasPrefix(p.peek(), `"`)
	if found {
		p.take(1)
	}
	return found
}

func (p *parser) skipCafeCommand(feature string) {
	p.skipUnsupported(p.take(1)[0], feature)
	p.take(p.distanceTo(func(i int) bool { return p.tokens[i].first && p.peekAt(i) != "{" && p.peekAt(i) != "(" }))
}

func (p *parser) cafeCommand() {
	keyword := p.tokens[0]
	switch kind := cafeCommands[p.peek()]; {
	case kind != "":
		p.take(1)
		body := p.sentence(atLineEnd, cafeEnders)
		if feature := p.unsupportedIn(body.tokens); feature != "" {
			p.skipUnsupported(keyword, feature)
			return
		}
		p.command(kind, keyword, body)
	case p.accept("let"):
		p.let(p.sentence(atLineEnd, cafeEnders))
	case p.accept("open"):
		p.open(keyword)
	case p.accept("close"):
		p.add(&Close{keyword.Span})
	case p.accept("select"):
		p.add(&Select{p.expression()})
	case p.accept("view"):
		v := &View{Name: p.name("the view's name")}
		p.viewEnds(v)
		v.Mappings = p.group("{").mappings()
		p.add(v)
	case p.accept("make"):
		m := &Module{Dialect: term.CafeOBJ, Name: p.name("the module's name")}
		m.Imports, m.Span = []*Expr{p.group("(").wholeExpression()}, keyword.Span.Until(p.last.Span)
		p.add(m)
	default:
		panic(p.expectedOneOf("a module or a command", cafeItems))
	}
}

var cafeUnsupportedOperators = features(map[string]string{
	"behavioural equivalence": "=*=",
})

// unsupportedIn names the feature of a built-in operator that Lazuli lacks, unless the file has its own.
func (p *parser) unsupportedIn(tokens []Token) string {
	for _, t := range tokens {
		if t.Text[0] == '=' && cafeUnsupportedOperators[t.Text] != "" && !p.declared[t.Text] {
			return cafeUnsupportedOperators[t.Text]
		}
	}
	return ""
}

// module = keyword name [ "(" parameters ")" ] [ "principal-sort" sort ] "{" { declaration } "}"
func (p *parser) cafeModule() {
	keyword := p.take(1)[0]
	m := &Module{Span: keyword.Span, Dialect: term.CafeOBJ, Theory: strings.HasSuffix(keyword.Text, "*"), Name: p.name("the module's name")}
	p.within(m, func() {
		p.attempt(func() {
			if p.at("(", "[") {
				m.Parameters = p.group(p.peek()).parameters(false)
			}
			if p.accept("principal-sort", "psort") {
				m.Principal = p.sort()
			}
			p.expect("{")
		})
		p.cafeBody(m)
	})
	p.add(m)
}

// cafeBody reads declarations up to the closing brace. Sections such as `signature { … }` only group them.
func (p *parser) cafeBody(m *Module) {
	for open := 1; open > 0; {
		switch {
		case p.accept("}"):
			open--
		case p.at(cafeSections...) && p.peekAt(1) == "{":
			p.take(2)
			open++
		case p.accept(".") || p.skipString():
		case p.done() || p.at(cafeModules...) || p.at("open", "red", "select"):
			p.endModule(m.Name, m.Name, []string{"}"})
			return
		default:
			p.step(func() { p.cafeDeclaration(m) }, cafeEnders)
		}
	}
}

func (p *parser) cafeDeclaration(m *Module) {
	keyword := p.tokens[0]
	switch {
	case p.at("[", "*"):
		p.cafeSorts(m)
	case p.accept(cafeImports...):
		if p.accept("as") {
			p.name("a name for the module")
		}
		m.Imports = append(m.Imports, p.group("(").wholeExpression())
	case p.accept(cafeOperators...):
		p.operators(m, keyword, p.withOptionalPeriod())
	case p.accept("var", "vars"):
		c := p.withOptionalPeriod()
		m.Variables = append(m.Variables, c.variables()...)
		c.expectEnd("another declaration")
	case statementKinds[p.peek()] != "":
		p.take(1)
		body := p.sentence(atLineEnd, cafeEnders)
		if feature := p.unsupportedIn(body.tokens); feature != "" {
			panic(diag.Errorf(keyword.Span, "Lazuli does not support %s", feature))
		}
		p.statement(m, keyword, body)
	case cafeUnsupported[p.peek()] != "":
		panic(diag.Errorf(keyword.Span, "Lazuli does not support %s", cafeUnsupported[p.peek()]))
	default:
		panic(p.expectedOneOf("a declaration, such as `op` or `eq`", cafeDeclarations))
	}
}

// sorts = [ "*" ] "[" subsorts { "," subsorts } "]" [ "*" ]
func (p *parser) cafeSorts(m *Module) {
	hidden := p.accept("*")
	inside := p.group("[")
	if hidden {
		p.expect("*")
	}
	for more := true; more; more = inside.accept(",") && !inside.done() {
		sorts, subsorts := inside.subsorts()
		m.Sorts = append(m.Sorts, sorts...)
		m.Subsorts = append(m.Subsorts, subsorts...)
		if hidden {
			m.Hidden = append(m.Hidden, sorts...)
		}
	}
}

// withOptionalPeriod returns a declaration that has a colon, and ends where the next one starts.
func (p *parser) withOptionalPeriod() *cursor {
	colon := 0
	for colon < len(p.tokens) && !strings.HasSuffix(p.peekAt(colon), ":") && (colon == 0 || !p.tokens[colon].first || !slices.Contains(cafeEnders, p.peekAt(colon))) {
		colon++
	}
	rest := cursor{tokens: p.tokens[colon:]}
	n := rest.distanceTo(func(i int) bool {
		closed := i > 1 && rest.tokens[i].first && (rest.peekAt(i-2) == "->" && rest.peekAt(i) != "{" || rest.peekAt(i-1) == "}")
		return closed || slices.Contains(cafeEnders, rest.peekAt(i)) || rest.tokens[i].Text[0] == '"'
	})
	declaration := p.part(colon + n)
	if last := p.last; len(last.Text) > 1 && strings.HasSuffix(last.Text, ".") && colon+n > 0 {
		declaration.tokens[colon+n-1], _ = last.Cut(len(last.Text) - 1)
	}
	p.accept(".")
	return declaration
}
