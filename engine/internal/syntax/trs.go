package syntax

// The format of the Termination Problem Database and of COPS, and bare rules:
//
//	system  = { section | rule }          a rule outside `(RULES …)` is a bare one
//	section = "(" "VAR" { name } ")"
//	        | "(" "RULES" { rule } ")"
//	        | "(" "SIG" { "(" name arity ")" } ")"
//	        | "(" "THEORY" { "(" ( "A" | "C" | "AC" ) { name } ")" } ")"
//	        | "(" ( "STRATEGY" "CONTEXTSENSITIVE" | "REPLACEMENT-MAP" ) { "(" name { index } ")" } ")"
//	        | "(" "CONDITIONTYPE" ( "ORIENTED" | "JOIN" | "SEMI-EQUATIONAL" ) ")"
//	        | "(" name … ")"              a comment
//
// The sections may come in any order, so the signature is worked out at the end, in trs_signature.go.

import (
	"slices"
	"strconv"
	"strings"

	"lazuli/engine/internal/diag"
)

type trsReader struct {
	tokens []Token
	last   Token
	format SystemFormat
	report func(*diag.Diagnostic)

	system       *System
	hasVariables bool // there is a VAR section, though it may be empty
	variables    []string
	arities      []nameList // from SIG
	replacing    []nameList // from the replacement map
	theories     []nameList
}

// nameList is an entry such as `(cons 1)` or `(AC plus times)`.
type nameList struct {
	head Token
	rest []Token
}

func readTRS(file, source string, format SystemFormat, report func(*diag.Diagnostic)) *System {
	r := &trsReader{tokens: SystemTokens(file, source, format), format: format, report: report, system: &System{Format: format}}
	for r.next() != "" {
		if r.atSection() {
			r.section()
		} else {
			r.ruleOrSkip()
		}
	}
	r.inferSignature()
	return r.system
}

// next and after return the text of the coming two tokens, or "" past the end.
func (r *trsReader) next() string  { return r.textAt(0) }
func (r *trsReader) after() string { return r.textAt(1) }

func (r *trsReader) textAt(i int) string {
	if i >= len(r.tokens) {
		return ""
	}
	return r.tokens[i].Text
}

func (r *trsReader) advance() Token {
	r.last = r.tokens[0]
	r.tokens = r.tokens[1:]
	return r.last
}

func (r *trsReader) atNewLine() bool { return len(r.tokens) == 0 || r.tokens[0].first }

func (r *trsReader) expected(what string) *diag.Diagnostic {
	if r.atNewLine() && r.last.Text != "" {
		return diag.Errorf(r.last.Span, "expected %s after %s", what, r.last.Quoted())
	}
	return diag.Errorf(r.tokens[0].Span, "expected %s, and not %s", what, r.tokens[0].Quoted())
}

// atSection knows that among bare rules a parenthesis more often opens a term.
func (r *trsReader) atSection() bool {
	bareSections := []string{"VAR", "SIG", "THEORY", "STRATEGY", "REPLACEMENT-MAP", "CONDITIONTYPE", "COMMENT"}
	return r.next() == "(" && (r.format == FormatTPDB || slices.Contains(bareSections, r.after()))
}

// group takes a parenthesis and returns what is inside it. One that never closes takes all the rest.
func (r *trsReader) group() []Token {
	opening := r.advance()
	inside := r.tokens
	depth := 1
	for i := range inside {
		switch r.advance().Text {
		case "(":
			depth++
		case ")":
			depth--
		}
		if depth == 0 {
			return inside[:i]
		}
	}
	r.report(diag.Errorf(opening.Span, "this parenthesis never closes: expected `)`"))
	return inside
}

func (r *trsReader) section() {
	inside := r.group()
	if len(inside) == 0 {
		return
	}
	name := inside[0]
	following := r.tokens
	r.tokens = inside[1:]
	r.last = name
	switch name.Text {
	case "VAR":
		r.declareVariables()
	case "RULES":
		for r.next() != "" {
			r.ruleOrSkip()
		}
	case "SIG":
		r.arities = append(r.arities, r.nameLists()...)
	case "THEORY":
		r.theories = append(r.theories, r.nameLists()...)
	case "REPLACEMENT-MAP":
		r.replacing = append(r.replacing, r.nameLists()...)
	case "STRATEGY":
		r.strategy()
	case "CONDITIONTYPE":
		r.system.Joins = r.next() != "ORIENTED"
	case "EQUATIONS":
		r.report(diag.Errorf(name.Span, "Lazuli rewrites modulo the theories `A`, `C` and `AC`, and not modulo other equations"))
	}
	r.tokens = following
}

func (r *trsReader) declareVariables() {
	r.hasVariables = true
	for _, name := range r.tokens {
		if name.Text != "," {
			r.variables = append(r.variables, name.Text)
		}
	}
}

func (r *trsReader) strategy() {
	if r.next() == "" {
		r.report(r.expected("a strategy"))
		return
	}
	switch name := r.advance(); name.Text {
	case "CONTEXTSENSITIVE":
		r.replacing = append(r.replacing, r.nameLists()...)
	case "INNERMOST", "OUTERMOST":
		r.report(diag.Warningf(name.Span, "a file does not choose the strategy: choose `%s` to run it so", strings.ToLower(name.Text)))
	case "FULL":
	default:
		r.report(diag.Errorf(name.Span, "expected `CONTEXTSENSITIVE`, `INNERMOST` or `OUTERMOST`, and not %s", name.Quoted()))
	}
}

// nameLists reads the rest of a section.
func (r *trsReader) nameLists() []nameList {
	var lists []nameList
	for r.next() != "" {
		if r.next() != "(" || !isName(r.after()) {
			r.report(r.expected("a name and its entries in parentheses"))
			break
		}
		inside := r.group()
		rest := slices.DeleteFunc(slices.Clone(inside[1:]), func(t Token) bool { return t.Text == "," })
		lists = append(lists, nameList{inside[0], rest})
	}
	return lists
}

// ruleOrSkip leaves out a rule with an error, and goes on at the next line that has an arrow.
func (r *trsReader) ruleOrSkip() {
	start := r.tokens
	rule, problem := r.rule()
	if problem == nil {
		r.system.Rules = append(r.system.Rules, rule)
		return
	}
	r.report(problem)
	r.tokens = start[1:]
	for r.next() != "" && !r.atLineWithArrow() {
		r.advance()
	}
}

func (r *trsReader) atLineWithArrow() bool {
	if !r.atNewLine() {
		return false
	}
	for _, t := range r.tokens[1:] {
		if t.first || t.Text == arrow {
			return !t.first
		}
	}
	return false
}

// rule = [ label ] term "->" term [ "|" condition { "," condition } ] [ "," | "." | ";" ]
func (r *trsReader) rule() (rule SystemRule, problem *diag.Diagnostic) {
	start := r.tokens[0].Span
	rule.Label = r.label()
	rule.Left, problem = r.term(false)
	if problem != nil {
		return rule, problem
	}
	if r.next() != arrow && r.next() != "->=" {
		return rule, r.expected("`->`")
	}
	joint := r.advance()
	if joint.Text != arrow {
		r.report(diag.Warningf(joint.Span, "this relative rule is read as an ordinary one"))
	}
	rule.Right, problem = r.term(false)
	if problem != nil {
		return rule, problem
	}
	if r.next() == "|" {
		rule.Conditions, problem = r.conditions()
	}
	rule.Span = start.Until(r.last.Span)
	if r.next() == "," || r.atPunctuation() {
		r.advance()
	}
	return rule, problem
}

// label takes what a slide puts before a bare rule. It keeps `[name]`, and drops `(3)`, `3)` and `3.`.
func (r *trsReader) label() string {
	length := 0
	label := ""
	_, numberError := strconv.Atoi(r.next())
	switch {
	case r.format != FormatBare:
	case r.next() == "[" && r.textAt(2) == "]":
		length = 3
		label = r.after()
	case r.next() == "(" && isDigits(r.after()) && r.textAt(2) == ")" && !isSigns(r.textAt(3)):
		length = 3
	case numberError == nil && (r.after() == ")" || r.after() == "." && r.tokens[0].Touches(r.tokens[1])):
		length = 2
	}
	for range length {
		r.advance()
	}
	return label
}

// atPunctuation reports whether the line has only a period or a semicolon left.
func (r *trsReader) atPunctuation() bool {
	endsLine := len(r.tokens) < 2 || r.tokens[1].first
	return endsLine && (r.next() == "." || r.next() == ";")
}

// condition = term ( "==" | "=" | "->" | "-><-" ) term
func (r *trsReader) conditions() ([][2]SystemTerm, *diag.Diagnostic) {
	var conditions [][2]SystemTerm
	for {
		r.advance()
		left, problem := r.term(true)
		if problem != nil {
			return nil, problem
		}
		if !isConditionSign(r.next()) {
			return nil, r.expected("`==`")
		}
		sign := r.advance()
		r.system.Joins = r.system.Joins || sign.Text == "-><-"
		right, problem := r.term(true)
		if problem != nil {
			return nil, problem
		}
		conditions = append(conditions, [2]SystemTerm{left, right})
		if r.next() != "," || r.after() == "" {
			return conditions, nil
		}
	}
}

func isConditionSign(word string) bool {
	return slices.Contains([]string{"==", "=", "≈", arrow, "-><-"}, word)
}
