package syntax

import "lazuli/engine/internal/diag"

// Token is one word of source text. A string literal keeps its quotes.
type Token struct {
	Text string
	Span diag.Span
}
