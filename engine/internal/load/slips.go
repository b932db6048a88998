package load

// Two slips in a declaration show only where the operator is used:
//
//	op zero one : -> Nat .      declares one constant of two words, and then `zero` is unknown
//	op + : Nat Nat -> Nat .     declares a prefix operator, and then `N + M` has no reading
//
// Each is reported at the declaration, which is then read as it was meant.

import (
	"slices"
	"strings"
	"unicode"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/text"
)

// suspect is a declaration, with the terms that may use it.
type suspect struct {
	name    string
	arity   int
	keyword syntax.Token
	span    diag.Span // of its name
	terms   [][]syntax.Token
	// declarations counts the operators and variables that have a token in their names.
	declarations func(token string) int
}

// meantOperators returns the module's operators, with those slips repaired that its statements show.
func (b *builder) meantOperators() (meant []*syntax.Operator) {
	if b.origin.library || b.partial {
		return b.text.Operators
	}
	terms := termsWithSuspects(b.text)
	if len(terms) == 0 {
		return b.text.Operators
	}
	counts := b.countTokens()
	for _, op := range b.text.Operators {
		countTokensOf(op.Name, counts)
	}
	for _, v := range b.text.Variables {
		counts[v.Name.Text]++
	}
	for _, op := range b.text.Operators {
		s := suspect{name: op.Name, arity: len(op.Domain), keyword: op.Keyword, span: op.Source.Name}
		s.declarations = func(token string) int { return counts[token] }
		for _, word := range wordsOf(op.Name) {
			s.terms = append(s.terms, terms[word]...)
		}
		names, problem := s.meantNames()
		if problem != nil {
			b.report(problem.Recovered(diag.Repaired))
		}
		for _, name := range names {
			own := *op
			own.Name = name
			meant = append(meant, &own)
		}
	}
	return meant
}

// slipShownBy returns the error in a declaration that keeps a command's term from being read, or nil.
func (u *unit) slipShownBy(tokens []syntax.Token) *diag.Diagnostic {
	counts := u.countTokens()
	for _, d := range u.ops {
		// A prefix operator with a word for its name is more likely misused than misdeclared.
		isWord := strings.ContainsFunc(d.name, unicode.IsLetter) && !strings.ContainsAny(d.name, " ,")
		if d.library || isWord {
			continue
		}
		s := suspect{name: d.name, arity: len(d.domain), keyword: d.keyword, span: d.source.Name, terms: [][]syntax.Token{tokens}}
		s.declarations = func(token string) int { return counts[token] }
		if _, problem := s.meantNames(); problem != nil {
			return problem
		}
	}
	return nil
}

func (u *unit) countTokens() map[string]int {
	counts := map[string]int{}
	for _, d := range u.ops {
		countTokensOf(d.name, counts)
	}
	for _, v := range u.variables {
		counts[v.name]++
	}
	return counts
}

func countTokensOf(name string, counts map[string]int) {
	for _, token := range syntax.NameParts(name) {
		counts[token]++
	}
}

// termsWithSuspects lists, for each word of an operator that may be such a slip, the statements that have it.
func termsWithSuspects(text *syntax.Module) map[string][][]syntax.Token {
	suspects := suspectWords(text)
	terms := map[string][][]syntax.Token{}
	for word := range suspects {
		hasWord := func(t syntax.Token) bool { return t.Text == word }
		for _, s := range text.Statements {
			if slices.ContainsFunc(s.Tokens, hasWord) {
				terms[word] = append(terms[word], s.Tokens)
			}
		}
	}
	return terms
}

// suspectWords are the words of names that have several, and the prefix operators that a statement has
// with no parenthesis after them.
func suspectWords(text *syntax.Module) map[string]bool {
	const most = 20
	suspects := map[string]bool{}
	takesArguments := map[string]bool{}
	for _, op := range text.Operators {
		takesArguments[op.Name] = takesArguments[op.Name] || len(op.Domain) > 0
		if strings.ContainsAny(op.Name, " ,") && !strings.Contains(op.Name, "_") && len(suspects) < most {
			for _, word := range wordsOf(op.Name) {
				suspects[word] = true
			}
		}
	}
	for _, s := range text.Statements {
		for i, t := range s.Tokens {
			isCall := i+1 < len(s.Tokens) && s.Tokens[i+1].Text == "("
			if !isCall && takesArguments[t.Text] && len(suspects) < most {
				suspects[t.Text] = true
			}
		}
	}
	return suspects
}

func wordsOf(name string) []string {
	return strings.FieldsFunc(name, func(r rune) bool { return r == ' ' || r == ',' })
}

// meantNames returns the names that the declaration was meant to give, and the slip if they are not its own.
func (s suspect) meantNames() ([]string, *diag.Diagnostic) {
	words := wordsOf(s.name)
	switch {
	case strings.ContainsAny(s.name, "_()[]{}"):
	case len(words) > 1 && s.keyword.Text == "op" && s.usesWordsApart(words):
		return words, syntax.SeveralNames(s.keyword, s.span)
	case len(words) == 1 && s.arity > 0 && s.declarations(s.name) == 1:
		if mixfix := s.usedAs(); mixfix != s.name {
			problem := diag.Errorf(s.span, "`%s` is written beside its arguments, so its name needs an underscore for each: `%s`", s.name, mixfix)
			return []string{mixfix}, problem.Suggest("Change to "+mixfix, s.span, mixfix)
		}
	}
	return []string{s.name}, nil
}

// usesWordsApart reports whether a term has one of the words, which nothing else declares, and no term
// has them all in a row.
func (s suspect) usesWordsApart(words []string) bool {
	isApart := false
	whole := syntax.NameParts(s.name)
	for _, tokens := range s.terms {
		texts := syntax.Texts(tokens)
		for i, token := range texts {
			if slices.Equal(texts[i:min(i+len(whole), len(texts))], whole) {
				return false
			}
			isApart = isApart || slices.Contains(words, token) && s.declarations(token) == 1
		}
	}
	return isApart
}

// usedAs returns the mixfix name that every use of a prefix operator suits, or else its own name.
func (s suspect) usedAs() string {
	meant := s.name
	for _, tokens := range s.terms {
		for i, t := range tokens {
			if t.Text != s.name {
				continue
			}
			form := s.formAt(tokens, i)
			if form == s.name {
				return s.name
			}
			if form != "" {
				meant = form
			}
		}
	}
	return meant
}

var (
	beforeTerm = strings.Fields("( [ { , = => := if then else /\\")
	afterTerm  = strings.Fields(") ] } , = => := if then else fi /\\")
)

// formAt returns the name that the use at i suits, or "" if it cannot be told.
func (s suspect) formAt(tokens []syntax.Token, i int) string {
	hasLeft := i > 0 && !slices.Contains(beforeTerm, tokens[i-1].Text)
	hasRight := i+1 < len(tokens) && !slices.Contains(afterTerm, tokens[i+1].Text)
	isCall := hasRight && tokens[i+1].Plain() == "("
	switch {
	case isCall && (!hasLeft || s.arity != 2 || tokens[i].Touches(tokens[i+1])):
		return s.name
	case isCall:
		return ""
	case s.arity == 2 && hasLeft && hasRight:
		return "_" + s.name + "_"
	case s.arity == 1 && hasRight:
		return s.name + "_"
	case s.arity == 1 && hasLeft:
		return "_" + s.name
	}
	return s.name
}

// repairSort reports a sort's name that is plainly a slip for another, and returns the unit's name for
// that one, or "". A sort whose declaration was forgotten may be near to another too, but it stands in more
// than one place.
func (b *builder) repairSort(t syntax.Token) string {
	if b.partial || b.sortNamed(t.Text) != "" {
		return ""
	}
	problem := b.missingSort(b.unit, t)
	if problem.Fix == nil {
		return ""
	}
	near := problem.Fix.Edits[0].Insert
	places := placesOfSort(t.Text, b.text)
	if len(places) > 1 && !text.LookAlike(near, t.Text) {
		return ""
	}
	if len(places) > 0 {
		problem.Span = places[0]
		problem.SuggestEverywhere(problem.Fix.Title, places, near)
	}
	b.report(problem.Recovered(diag.Repaired))
	return b.sortNamed(near)
}

// placesOfSort lists where a module's declarations name a sort, in order.
func placesOfSort(sort string, m *syntax.Module) (places []diag.Span) {
	var named []syntax.Token
	for _, pair := range m.Subsorts {
		named = append(named, pair[:]...)
	}
	for _, op := range m.Operators {
		named = append(append(named, op.Domain...), op.Range)
	}
	for _, v := range m.Variables {
		named = append(named, v.Sort)
	}
	for _, t := range named {
		if t.Text == sort {
			places = append(places, t.Span)
		}
	}
	slices.SortFunc(places, func(a, b diag.Span) int { return a.From - b.From })
	return slices.Compact(places)
}
