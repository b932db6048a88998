package engine

import "lazuli/engine/internal/syntax"

// KeywordList holds the words that a highlighter marks, for all dialects together.
type KeywordList struct {
	// Statements start a module, a declaration or a command, or end a module.
	Statements []string `json:"statements"`
	// Attributes stand in brackets after an operator or a statement.
	Attributes []string `json:"attributes"`
}

// Keywords lists the words of the input languages, in alphabetical order.
func Keywords() KeywordList {
	return KeywordList{Statements: syntax.StatementKeywords(), Attributes: syntax.AttributeKeywords()}
}
