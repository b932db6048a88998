package syntax

// The terms of the TPDB format and of bare rules:
//
//	term    = operand { sign operand }
//	operand = name [ "(" [ term { "," term } ] ")" ] | sign operand | "(" term ")"
//
// This is Dijkstra's shunting-yard algorithm, which needs no recursion. A finished operand goes
// straight to the output. A call, a parenthesis or an operator waits on a stack, and an operator
// leaves it when one that binds less tightly comes. For `x + s(y) * z` the output is x, y, s, z, *, +.

import "lazuli/engine/internal/diag"

// waiting is an entry of the stack.
type waiting struct {
	Occurrence
	kind waitingKind
}

type waitingKind uint8

const (
	waitingOperator waitingKind = iota
	waitingCall                 // its Arity counts the arguments that have begun
	waitingParenthesis
)

type shuntingYard struct {
	*trsReader
	output SystemTerm
	stack  []waiting
	depth  int // how many calls and parentheses are open
	// inCondition makes `=` and `==` end the term, outside parentheses.
	inCondition bool
}

func (r *trsReader) term(inCondition bool) (SystemTerm, *diag.Diagnostic) {
	y := &shuntingYard{trsReader: r, inCondition: inCondition}
	for {
		if problem := y.readOperand(); problem != nil {
			return nil, problem
		}
		y.closeParentheses()
		switch {
		case y.depth > 0 && y.next() == ",":
			if problem := y.nextArgument(); problem != nil {
				return nil, problem
			}
		case y.atInfix():
			y.pushInfix()
		case y.depth > 0:
			return nil, y.expected("`,` or `)`")
		default:
			y.flushOperators(anyPrecedence)
			return y.output, nil
		}
	}
}

// readOperand reads on to the first constant or variable.
func (y *shuntingYard) readOperand() *diag.Diagnostic {
	for {
		switch {
		case y.next() == "(":
			y.open(waiting{kind: waitingParenthesis})
			continue
		case !isName(y.next()):
			return y.expected("a term")
		}
		name := y.advance()
		called := y.next() == "(" && !y.atNewLine()
		switch {
		case called && y.after() == ")":
			y.advance()
			y.advance()
			y.output = append(y.output, Occurrence{Name: name})
			return nil
		case called:
			y.open(waiting{Occurrence{Name: name, Arity: 1}, waitingCall})
		case y.format == FormatBare && isSigns(name.Text) && isName(y.next()) && !y.atNewLine():
			y.stack = append(y.stack, waiting{Occurrence{name, 1, true}, waitingOperator})
		default:
			y.output = append(y.output, Occurrence{Name: name})
			return nil
		}
	}
}

func isName(word string) bool {
	isBracket := len(word) == 1 && IsSpecial(rune(word[0]))
	return word != "" && word != "|" && !isBracket && arrowLength(word) == 0
}

// open takes the opening parenthesis of an entry.
func (y *shuntingYard) open(entry waiting) {
	y.advance()
	y.stack = append(y.stack, entry)
	y.depth++
}

func (y *shuntingYard) closeParentheses() {
	for y.depth > 0 && y.next() == ")" {
		y.advance()
		y.flushOperators(anyPrecedence)
		opened := y.pop()
		if opened.kind == waitingCall {
			y.output = append(y.output, opened.Occurrence)
		}
		y.depth--
	}
}

func (y *shuntingYard) nextArgument() *diag.Diagnostic {
	y.flushOperators(anyPrecedence)
	call := &y.stack[len(y.stack)-1]
	if call.kind != waitingCall {
		return y.expected("`)`")
	}
	if call.Arity == mostArguments {
		return diag.Errorf(call.Name.Span, "a symbol may have at most %d arguments", mostArguments)
	}
	call.Arity++
	y.advance()
	return nil
}

// atInfix reports whether the next token continues the term. Outside parentheses, a sign at the start
// of a line begins the next rule, and a period or semicolon at the end of one is punctuation.
func (y *shuntingYard) atInfix() bool {
	sign := y.next()
	switch {
	case !isName(sign) || !isSigns(sign):
		return false
	case y.depth > 0:
		return true
	case y.inCondition && isConditionSign(sign):
		return false
	}
	return !y.atNewLine() && !y.atPunctuation()
}

func (y *shuntingYard) pushInfix() {
	sign := y.advance()
	precedence, groupsRight := OperatorSyntax(sign.Text, 2)
	if groupsRight {
		precedence--
	}
	y.flushOperators(precedence)
	y.stack = append(y.stack, waiting{Occurrence{sign, 2, true}, waitingOperator})
}

const anyPrecedence = 1 << 30

// flushOperators outputs the operators on top of the stack that have at most this precedence.
func (y *shuntingYard) flushOperators(most int) {
	for len(y.stack) > 0 {
		top := y.stack[len(y.stack)-1]
		precedence, _ := OperatorSyntax(top.Name.Text, top.Arity)
		if top.kind != waitingOperator || precedence > most {
			return
		}
		y.pop()
		y.output = append(y.output, top.Occurrence)
	}
}

func (y *shuntingYard) pop() waiting {
	top := y.stack[len(y.stack)-1]
	y.stack = y.stack[:len(y.stack)-1]
	return top
}
