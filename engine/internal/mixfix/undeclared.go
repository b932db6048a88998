package mixfix

// A statement whose variables have no `var` fails on the first of them. To offer the declarations, the
// statement is parsed again with each such word standing for a variable of every kind. The reading that
// is found then shows each variable's place, and the operator above it tells its sort.

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"lazuli/engine/internal/syntax"
	"lazuli/engine/internal/term"
	"lazuli/engine/internal/text"
)

// Undeclared is a word that a statement uses as a variable, with the sort that it would need.
type Undeclared struct {
	Name syntax.Token
	Sort *term.Sort
}

// UndeclaredVariables returns the variables whose declarations are all that a statement lacks, or nil
// if it has another fault.
func (r *Reader) UndeclaredVariables(s *syntax.Statement) []Undeclared {
	const mostVariables = 12
	names := r.UnknownWords()
	if names == nil || len(names) > mostVariables || r.suggestions > mostSuggestions {
		return nil
	}
	guessing := r.Read(r.all, r.scope)
	guessing.TakeOneReading()
	guessing.guessed = map[string]*word{}
	for _, name := range names {
		if !r.looksLikeVariable(name) {
			return nil
		}
		guessing.guessed[name.Text] = r.variableOfEveryKind(name.Text)
	}
	rule, problem := guessing.Statement(s)
	if problem != nil {
		return nil
	}
	patterns := []*term.Term{rule.LHS}
	for _, c := range rule.Conditions {
		if pattern := patternOf(c); pattern != nil {
			patterns = append(patterns, pattern)
		}
	}
	var missing []Undeclared
	for _, name := range names {
		sort := sortAsArgument(name.Text, patterns)
		if sort == nil {
			return nil
		}
		missing = append(missing, Undeclared{name, sort})
	}
	return missing
}

// UnknownWords lists the first token of each word that means nothing, but for those that part a statement.
func (r *Reader) UnknownWords() (unknown []syntax.Token) {
	for _, t := range r.all {
		isListed := slices.ContainsFunc(unknown, func(other syntax.Token) bool { return other.Text == t.Text })
		if !isListed && !r.word(t).known && !slices.Contains(statementWords, t.Plain()) && r.scope.Sort(t.Text) == nil {
			unknown = append(unknown, t)
		}
	}
	return unknown
}

// looksLikeVariable reports whether a word is more likely a variable than a misspelling or a missing
// constant: it has a capital, or is short, or stands twice.
func (r *Reader) looksLikeVariable(t syntax.Token) bool {
	initial, _ := utf8.DecodeRuneInString(t.Text)
	uses := 0
	for _, other := range r.all {
		if other.Text == t.Text {
			uses++
		}
	}
	if !unicode.IsLetter(initial) || r.spacedOut(t.Text) != "" || slices.Contains([]byte(t.Text), ':') {
		return false
	}
	near := r.nearestWord(t.Text)
	if near != "" && (uses == 1 || text.LookAlike(near, t.Text)) {
		return false
	}
	return unicode.IsUpper(initial) || len(t.Text) <= 2 || uses > 1
}

// variableOfEveryKind gives the word a least sort in each kind, so that it makes no term ill-sorted.
func (r *Reader) variableOfEveryKind(name string) *word {
	least := map[*term.Sort]*term.Sort{}
	for _, sort := range r.sig.Sorts {
		if least[sort.Kind] == nil || sort.Leq(least[sort.Kind]) {
			least[sort.Kind] = sort
		}
	}
	w := &word{text: name, class: onlyStarts, known: true}
	for _, kind := range r.sig.Kinds {
		w.leaves = append(w.leaves, term.New(r.sig.Variable(name, least[kind])))
	}
	return w
}

// sortAsArgument returns the greatest sort that the operator above a variable's first place takes there,
// or nil if the variable is not an argument in any of the patterns.
func sortAsArgument(name string, patterns []*term.Term) *term.Sort {
	for _, pattern := range patterns {
		for _, parent := range pattern.Subterms() {
			for i, arg := range parent.ReadOnlyArgs() {
				if arg.IsVariable() && arg.Sym.Name == name {
					return greatestSortAt(parent.Sym, min(i, parent.Sym.Arity-1))
				}
			}
		}
	}
	return nil
}

func greatestSortAt(sym *term.Symbol, argument int) *term.Sort {
	greatest := sym.Decls[0].Domain[argument]
	for _, d := range sym.Decls {
		if sort := d.Domain[argument]; greatest.Leq(sort) && !sort.IsKind() {
			greatest = sort
		}
	}
	return greatest
}
