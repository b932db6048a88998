package syntax

import (
	"slices"
	"strings"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/text"
)

// Token is one word of source text. A string literal keeps its quotes.
type Token struct {
	Text   string
	Span   diag.Span
	column int32 // in bytes, from 0
	first  bool  // on its line
}

// Plain returns the token as it would be typed, had it been pasted from typeset text.
func (t Token) Plain() string { return text.Plain(t.Text) }

// Quoted returns the token for a message.
func (t Token) Quoted() string { return "`" + text.Shorten(t.Text) + "`" }

// Touches reports whether next follows t with no space between.
func (t Token) Touches(next Token) bool { return t.Span.To == next.Span.From }

// Indentation returns the spaces that bring a new line to the token's column.
func (t Token) Indentation() string { return strings.Repeat(" ", int(t.column)) }

// Cut splits a token at a byte.
func (t Token) Cut(at int) (head, tail Token) {
	head = t
	tail = t
	head.Text = t.Text[:at]
	tail.Text = t.Text[at:]
	head.Span.To = t.Span.From + at
	tail.Span.From = t.Span.From + at
	tail.first = false
	return head, tail
}

// Nesting returns 1 for an opening bracket, -1 for a closing one, and otherwise 0.
func (t Token) Nesting() int {
	switch t.Text {
	case "(", "[", "{":
		return 1
	case ")", "]", "}":
		return -1
	}
	return 0
}

// SpanOf returns the span of one or more tokens.
func SpanOf(tokens []Token) diag.Span { return tokens[0].Span.Until(tokens[len(tokens)-1].Span) }

// Texts returns the text of each token.
func Texts(tokens []Token) []string {
	texts := make([]string, len(tokens))
	for i, t := range tokens {
		texts[i] = t.Text
	}
	return texts
}

// PlacesOf lists where a word stands among the tokens.
func PlacesOf(word string, tokens []Token) (places []diag.Span) {
	for _, t := range tokens {
		if t.Text == word {
			places = append(places, t.Span)
		}
	}
	return slices.Compact(places)
}

// Join returns one or more tokens as one, with nothing between them.
func Join(tokens []Token) Token {
	joined := tokens[0]
	if len(tokens) > 1 {
		var whole strings.Builder
		for _, t := range tokens {
			whole.WriteString(t.Text)
		}
		joined.Text = whole.String()
		joined.Span = SpanOf(tokens)
	}
	return joined
}

// Closing returns the index of the bracket that closes the one at open, or -1.
func Closing(tokens []Token, open int) int {
	depth := 0
	for i := open; i < len(tokens); i++ {
		depth += tokens[i].Nesting()
		if depth == 0 {
			return i
		}
	}
	return -1
}

// Outermost lists where a word stands outside all brackets.
func Outermost(tokens []Token, word string) (places []int) {
	depth := 0
	for i, t := range tokens {
		depth += t.Nesting()
		if depth == 0 && t.Plain() == word {
			places = append(places, i)
		}
	}
	return places
}

// IsSpecial reports whether a character is a token by itself.
func IsSpecial(r rune) bool {
	switch r {
	case '(', ')', '[', ']', '{', '}', ',':
		return true
	}
	return false
}

// NameParts splits an operator's name into its tokens, with "_" for each argument.
func NameParts(name string) (parts []string) {
	parts = make([]string, 0, 2*strings.Count(name, "_")+1)
	start := 0
	for i, r := range name + " " {
		if r != ' ' && r != '`' && r != '_' && !IsSpecial(r) {
			continue
		}
		if i > start {
			parts = append(parts, name[start:i])
		}
		start = i + 1
		if r != ' ' && r != '`' {
			parts = append(parts, string(r))
		}
	}
	return parts
}

// OperatorName returns the one spelling of the name that these tokens write.
func OperatorName(tokens []Token) string {
	if len(tokens) > 2 && tokens[0].Text == "(" && Closing(tokens, 0) == len(tokens)-1 {
		tokens = tokens[1 : len(tokens)-1]
	}
	var name strings.Builder
	afterWord := false
	for _, t := range tokens {
		for _, part := range NameParts(t.Text) {
			word := part != "_" && !IsSpecial(rune(part[0]))
			if word && afterWord {
				name.WriteByte(' ')
			}
			name.WriteString(part)
			afterWord = word
		}
	}
	return name.String()
}
