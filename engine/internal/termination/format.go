package termination

// How the terms, facts and measures of a proof are written for a reader.

import (
	"slices"
	"strconv"
	"strings"

	"lazuli/engine/internal/termination/proof"
)

const shownBytes = 300 // of a literal, or of a start term

// format writes a term as the module does. A call that is marked is written as the call itself.
func format(t *proof.Term) string {
	if t.Variable != nil {
		return t.Variable.Name
	}
	if t.Op.Unmarked != nil && t.Op.Unmarked.Assoc {
		return format(t.Args[0])
	}
	if n, isNumeral := unary(t); isNumeral {
		return strconv.Itoa(n)
	}
	if t.Op.Name == "" {
		return formatArithmetic(t)
	}
	var args []string
	for _, arg := range t.Args {
		args = append(args, format(arg))
	}
	if t.Op.Syntax == nil {
		return t.Op.Name + tuple(args, 1)
	}
	var words []string
	next := 0
	for i, token := range t.Op.Syntax {
		if token != "_" {
			words = append(words, token)
			continue
		}
		arg := t.Args[next]
		enclosed := i > 0 && i < len(t.Op.Syntax)-1 && t.Op.Syntax[i-1] != "_" && t.Op.Syntax[i+1] != "_"
		continuesList := arg.Op == t.Op && t.Op.Assoc
		words = append(words, bracketed(args[next], isOpen(arg) && !enclosed && !continuesList))
		next++
	}
	return strings.NewReplacer(" , ", ", ", "( ", "(", " )", ")", "[ ", "[", " ]", "]").Replace(strings.Join(words, " "))
}

// unary returns the number that a built-in s(…s(0)) stands for.
func unary(t *proof.Term) (n int, isNumeral bool) {
	for t.Op != nil && t.Op.Name == "s_" && t.Op.Primitive && !t.Op.Opaque {
		n++
		t = t.Args[0]
	}
	return n, n > 0 && t.Op != nil && t.Op.Name == "0" && t.Op.Primitive
}

// isOpen reports whether a term is written with an argument at one of its ends.
func isOpen(t *proof.Term) bool {
	_, isNumeral := unary(t)
	if t.Op == nil || isNumeral || t.Op.Syntax == nil {
		return false
	}
	return t.Op.Syntax[0] == "_" || t.Op.Syntax[len(t.Op.Syntax)-1] == "_"
}

func bracketed(text string, needed bool) string {
	if needed {
		return "(" + text + ")"
	}
	return text
}

// tuple joins items, and puts them in parentheses if there are at least so many.
func tuple(items []string, least int) string {
	return bracketed(strings.Join(items, ", "), len(items) >= least)
}

var infixSigns = map[proof.Meaning]string{
	proof.Sum: "+", proof.Difference: "−", proof.Product: "·", proof.Quotient: "quo", proof.Remainder: "rem",
	proof.Less: "<", proof.AtMost: "≤", proof.Equal: "=", proof.Unequal: "≠", proof.And: "and", proof.Or: "or",
}

// formatArithmetic is for a fact or a measure, whose operators have no names.
func formatArithmetic(t *proof.Term) string {
	meaning := t.Op.Meaning
	var args, operands []string
	for _, arg := range t.Args {
		args = append(args, format(arg))
		compound := arg.Op != nil && (infixSigns[arg.Op.Meaning] != "" || arg.Op.Meaning == proof.Successor ||
			arg.Op.Meaning == proof.Predecessor)
		needed := compound && (!meaning.IsFact() || arg.Op.Meaning.IsConnective())
		operands = append(operands, bracketed(format(arg), needed))
	}
	switch meaning {
	case proof.Numeral:
		return strconv.Itoa(t.Op.Value)
	case proof.Successor:
		return args[0] + " + 1"
	case proof.Predecessor:
		return args[0] + " − 1"
	case proof.Negation:
		return "−" + operands[0]
	case proof.Absolute:
		return "|" + args[0] + "|"
	case proof.Distance:
		return "|" + args[0] + " − " + operands[1] + "|"
	case proof.Length:
		return "length" + tuple(args, 1)
	case proof.Part:
		return "a part of " + args[0]
	case proof.Minimum:
		return "min" + tuple(args, 1)
	case proof.Maximum:
		return "max" + tuple(args, 1)
	}
	if len(args) == 0 {
		return "false"
	}
	return strings.Join(operands, " "+infixSigns[meaning]+" ")
}

// namedApart returns a pair's sides, with a name of its own for each variable.
func namedApart(p *proof.Pair) (lhs, rhs *proof.Term) {
	renamed := map[*proof.Variable]*proof.Term{}
	taken := map[string]bool{}
	var rename func(t *proof.Term) *proof.Term
	rename = func(t *proof.Term) *proof.Term {
		x := t.Variable
		if x == nil {
			args := make([]*proof.Term, len(t.Args))
			for i, arg := range t.Args {
				args[i] = rename(arg)
			}
			return proof.Apply(t.Op, args...)
		}
		if renamed[x] == nil {
			name := x.Name
			if name == "" {
				name = "x"
			}
			for taken[name] {
				name += "′"
			}
			taken[name] = true
			renamed[x] = proof.Var(&proof.Variable{Name: name})
		}
		return renamed[x]
	}
	return rename(p.LHS), rename(p.RHS)
}

func formatFacts(facts []*proof.Term) string {
	var parts []string
	for _, fact := range facts {
		text := bracketed(format(fact), fact.Op.Meaning == proof.Or && len(facts) > 1 && len(fact.Args) > 1)
		if !slices.Contains(parts, text) {
			parts = append(parts, text)
		}
	}
	return strings.Join(parts, " and ")
}

func formatPair(p *proof.Pair) string {
	lhs, rhs := namedApart(p)
	return format(lhs) + "  calls  " + format(rhs)
}

// formatPairWithFacts is for the few arguments that need the facts.
func formatPairWithFacts(p *proof.Pair) string {
	if len(p.Facts) == 0 {
		return formatPair(p)
	}
	return formatPair(p) + "  where " + formatFacts(p.Facts)
}

func formatRule(r *proof.Rule) string {
	line := format(r.LHS)
	if r.RHS != nil {
		line += " → " + format(r.RHS)
	}
	var sides []string
	for _, c := range r.Conditions {
		for _, side := range c.Sides {
			isPlainConstant := side.Op != nil && len(side.Args) == 0 && side.Op.Trusted
			if !isPlainConstant {
				sides = append(sides, format(side))
			}
		}
	}
	if len(sides) > 0 {
		line += "  after evaluating " + strings.Join(sides, ", ")
	}
	return line
}

// listing shows the user's rules, and the replacing arguments of each operator that has others too.
func (t *translation) listing() []string {
	var lines []string
	for _, r := range t.ownRules() {
		lines = append(lines, formatRule(r))
	}
	for _, op := range t.all {
		var arguments []string
		for i, replacing := range op.Replacing {
			if replacing {
				arguments = append(arguments, strconv.Itoa(i+1))
			}
		}
		if len(arguments) < op.Arity {
			lines = append(lines, "μ("+op.Name+") = {"+strings.Join(arguments, ", ")+"}")
		}
	}
	return lines
}

// formatFunction writes one line of an interpretation.
func formatFunction(op *proof.Op, i *proof.Interpretation) string {
	var arguments, rows []string
	for n := range op.Arity {
		arguments = append(arguments, "x"+strconv.Itoa(n+1))
	}
	for _, row := range i.Functions[op] {
		rows = append(rows, formatPolynomial(row, i))
	}
	name := op.Name
	if op.Unmarked != nil {
		name = "call of " + name
	}
	return "[" + name + "]" + tuple(arguments, 1) + " = " + tuple(rows, 2)
}

func formatPolynomial(p proof.Polynomial, i *proof.Interpretation) string {
	var parts, constants []string
	for _, m := range p {
		var factors []string
		for _, factor := range m.Factors {
			name := "x" + strconv.Itoa(factor/i.Dimension+1)
			if i.Dimension > 1 {
				name += "." + strconv.Itoa(factor%i.Dimension+1)
			}
			factors = append(factors, name)
		}
		product := strings.Join(factors, "·")
		coefficient := strconv.Itoa(m.Coefficient)
		switch {
		case product == "":
			constants = append(constants, coefficient)
		case i.MaxPlus && m.Coefficient > 0:
			parts = append(parts, product+" + "+coefficient)
		case !i.MaxPlus && m.Coefficient > 1:
			parts = append(parts, coefficient+"·"+product)
		default:
			parts = append(parts, product)
		}
	}
	parts = append(parts, constants...)
	switch {
	case len(parts) == 0 && i.MaxPlus:
		return "−∞"
	case len(parts) == 0:
		return "0"
	case len(parts) > 1 && i.MaxPlus:
		return "max" + tuple(parts, 1)
	}
	return strings.Join(parts, " + ")
}

// inWords joins names as a sentence does, and leaves out those beyond the first few.
func inWords(names []string) string {
	const most = 6
	switch {
	case len(names) > most:
		return strings.Join(names[:most-1], ", ") + " and " + strconv.Itoa(len(names)-most+1) + " more"
	case len(names) > 1:
		return strings.Join(names[:len(names)-1], ", ") + " and " + names[len(names)-1]
	}
	return strings.Join(names, "")
}

func code(text string) string { return "`" + text + "`" }
