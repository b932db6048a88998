package text_test

import (
	"testing"

	"lazuli/engine/internal/text"
)

func TestNearest(t *testing.T) {
	t.Parallel()
	candidates := []string{"length", "lengths", "0", "op", "cons", "coins", "reverse"}
	for word, want := range map[string]string{
		"lnegth": "length", "Length": "length", "O": "0", "cos": "cons", "revrese": "reverse", "rveerse": "reverse",
		"conis": "coins", "up": "", "width": "", "rev": "",
	} {
		if got := text.Nearest(word, candidates); got != want {
			t.Errorf("%s is taken for %q, want %q", word, got, want)
		}
	}
}
