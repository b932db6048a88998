package transform

// The conditional form asks whether a subterm is a call without evaluating it. It does so with
// operators annotated (0), which are declared here when they are first needed. There is one `call` for
// each kind, with an equation for each defined symbol:
//
//	eq call(from(V)) = true .     eq call(V) = false [owise] .

import (
	"math/big"
	"slices"
	"strings"

	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
	"lazuli/engine/internal/unify"
)

type testers struct {
	*draft
	declared map[testKey]*term.Symbol
	rules    []*module.Rule
	target   term.Dialect // in which the module will be written
	name     string       // of the `call` operators, which overload one name
}

// testKey tells tests apart. A test is for the calls of one kind, but for those that already agree with
// a pattern: those with its head, or of its variable's sort, or equal to its numeral.
type testKey struct {
	kind    *term.Sort
	head    *term.Symbol
	sort    *term.Sort
	numeral string
}

// keyFor returns the test for the calls that do not agree with a pattern.
func (t *testers) keyFor(wanted *term.Term) testKey {
	key := testKey{kind: wanted.Sort.Kind}
	switch {
	case wanted.IsVariable():
		key.sort = wanted.Sort
	case wanted.Sym.Class == term.Number && wanted.Value.Int.Sign() != 0:
		key.numeral = wanted.Value.Rat().String()
	case t.Defined(wanted.Sym) && !t.makesNumerals(wanted.Sym):
		key.head = wanted.Sym
	}
	return key
}

// makesNumerals reports whether sym is an `s_` that matches the positive numerals in the written module.
// A term under it counts as no call, or else no evaluation could end in a number.
func (t *testers) makesNumerals(sym *term.Symbol) bool {
	return sym.Builtin == term.Successor || sym.Builtin == term.Increment && t.target == term.Maude
}

// apply returns a term that is true if the subject passes a test.
func (t *testers) apply(key testKey, subject *term.Term) *term.Term {
	return term.New(t.tester(key), subject)
}

// tester returns the operator of a test, and declares it if that has not been done.
func (t *testers) tester(key testKey) *term.Symbol {
	if known := t.declared[key]; known != nil {
		return known
	}
	var sym *term.Symbol
	if key == (testKey{kind: key.kind}) {
		sym = t.declareCall(key.kind)
	} else {
		sym = t.declareException(key)
	}
	if t.declared == nil {
		t.declared = map[testKey]*term.Symbol{}
	}
	t.declared[key] = sym
	return sym
}

func (t *testers) declareTest(name string, kind *term.Sort) *term.Symbol {
	decl := term.Decl{Domain: []*term.Sort{t.anyTerm(kind).Sort}, Range: t.Sig.True.Decls[0].Range}
	return t.declare(name, []term.Decl{decl}, term.Indices(0))
}

// add gives a test the equation `test(pattern) = result`.
func (t *testers) add(test *term.Symbol, pattern, result *term.Term) {
	t.rules = append(t.rules, t.named(&module.Rule{LHS: term.New(test, pattern), RHS: result}))
}

func (t *testers) addOwise(test *term.Symbol, pattern, result *term.Term) {
	t.rules = append(t.rules, t.named(&module.Rule{LHS: term.New(test, pattern), RHS: result, Owise: true}))
}

// declareCall declares the test for all the calls of a kind.
func (t *testers) declareCall(kind *term.Sort) *term.Symbol {
	if t.name == "" {
		t.name = t.newName("call")
	}
	call := t.declareTest(t.name, kind)
	for _, sym := range slices.Clone(t.Sig.Symbols[:t.symbols]) {
		// A pattern under an operator with an identity would match every term.
		if t.Defined(sym) && sym.Kind() == kind && !sym.Collapses() && !t.makesNumerals(sym) && t.existsInTarget(sym) {
			t.add(call, t.callOnAnyTerms(sym), t.Sig.Bool(true))
		}
	}
	t.addOwise(call, t.anyTerm(kind), t.Sig.Bool(false))
	return call
}

// declareException declares the test for the calls but those that have a given head, sort or value.
func (t *testers) declareException(key testKey) *term.Symbol {
	var agreeing *term.Term
	var what string
	switch {
	case key.head != nil:
		agreeing = t.callOnAnyTerms(key.head)
		what = stem(key.head.Name)
	case key.sort != nil:
		agreeing = unify.Fresh(t.Sig, "", key.sort)
		what = stem(key.sort.Name)
	default:
		value, _ := new(big.Rat).SetString(key.numeral)
		agreeing = t.Sig.Rat(value)
		what = stem(value.RatString())
	}
	call := t.tester(testKey{kind: key.kind})
	test := t.declareTest(t.newName("call-not-"+what), key.kind)
	if !agreeing.Sym.Collapses() {
		t.add(test, agreeing, t.Sig.Bool(false))
	}
	// `s k` may yet become the numeral that is wanted.
	successor := slices.IndexFunc(t.Sig.Symbols, t.makesNumerals)
	if key.numeral != "" && successor >= 0 {
		t.add(test, t.callOnAnyTerms(t.Sig.Symbols[successor]), t.Sig.Bool(true))
	}
	subject := t.anyTerm(key.kind)
	t.addOwise(test, subject, term.New(call, subject))
	return test
}

// Every dialect has these built-in operators: on all sorts, on truth values, and on numbers.
var (
	portableOnAll     = strings.Fields("if_then_else_fi _==_ _=/=_")
	portableOnTruth   = strings.Fields("not_ _and_ _or_ _xor_ _implies_")
	portableOnNumbers = strings.Fields("s_ -_ _+_ _-_ _*_ _/_ sd _quo_ _rem_ _<_ _<=_ _>_ _>=_")
)

func isPortable(sym *term.Symbol) bool {
	takes := func(value *term.Symbol) bool {
		return value != nil && sym.Arity > 0 && sym.Decls[0].Domain[0].Kind == value.Kind()
	}
	switch {
	case slices.Contains(portableOnAll, sym.Name):
		return true
	case takes(sym.Sig.True):
		return slices.Contains(portableOnTruth, sym.Name)
	}
	return takes(sym.Sig.Numbers) && slices.Contains(portableOnNumbers, sym.Name)
}

// existsInTarget reports whether the written module can mention sym. It does so anyway if a rule has sym.
func (t *testers) existsInTarget(sym *term.Symbol) bool {
	if !sym.Decls[0].Basic || t.target == t.Sig.Dialect || isPortable(sym) {
		return true
	}
	isSym := func(t *term.Term) bool { return t.Sym == sym }
	return slices.ContainsFunc(t.Own(), func(r *module.Rule) bool { return anywhereBuilt(r, isSym) })
}
