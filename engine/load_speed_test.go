package engine_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"lazuli/engine"
)

// repeated returns a text whose part stands many times, with its number in the place of each `#`.
func repeated(before, part string, times int, after string) string {
	var text strings.Builder
	text.WriteString(before)
	for i := range times {
		text.WriteString(strings.ReplaceAll(part, "#", fmt.Sprint(i)))
	}
	return text.String() + after
}

// BenchmarkThousandLines does what the editor asks for at each key.
func BenchmarkThousandLines(b *testing.B) {
	const (
		header   = " LONG is\n pr NAT .\n sort List .\n op nil : -> List .\n op _:_ : Nat List -> List .\n vars M N : Nat .\n var L : List .\n"
		function = "op fun# : Nat List -> Nat .\neq fun#(N, nil) = N + # .\nceq fun#(N, M : L) = fun#(N * M + 1, L) if M > 0 .\n" +
			"eq fun#(N, 0 : L) = if N < 3 then 0 else fun#(N, L) fi .\n"
		small = "fmod M# is\n pr INT .\n pr LIST{Nat} .\n sort S .\n op f : List{Nat} -> Int .\n var L : List{Nat} .\n" +
			" eq f(nil) = 0 .\n eq f(N:Nat L) = N:Nat - f(L) .\nendfm\nred f(1 2 3) .\n"
		theory = "mod! A {\n pr(NAT)\n [S]\n op go : S -> S\n op inv : S Nat -> Bool\n eq inv(go(X:S), N:Nat) = inv(X, N + 1) and N > 0 .\n}\n"
		proof  = "open A .\n op s : -> S .\n op n : -> Nat .\n eq inv(s, n) = true .\n red inv(s, n) implies inv(go(s), #) .\nclose\n"
	)
	for _, c := range []struct{ name, text string }{
		{"one module", repeated("fmod"+header, function, 250, "endfm")},
		{"each statement misspelt", repeated("fmod"+header, strings.ReplaceAll(function, "fun#(N", "fnu#(N"), 250, "endfm")},
		{"no variables declared", repeated("fmod"+header, strings.ReplaceAll(function, "N,", "K#,"), 250, "endfm")},
		{"wrong sorts", repeated("fmod"+header, strings.ReplaceAll(function, "(N,", "(L,"), 250, "endfm")},
		{"obj with an error", repeated("obj"+header, function, 250, "eq oops = 0 .\nendo")},
		{"many modules", repeated("", small, 100, "")},
		{"proof scores", repeated(theory, proof, 165, "")},
	} {
		var loader engine.Loader
		b.Run(c.name+"/anew", func(b *testing.B) { loadRepeatedly(b, engine.Load, c.text) })
		b.Run(c.name+"/again", func(b *testing.B) { loadRepeatedly(b, loader.Load, c.text) })
	}
}

func loadRepeatedly(b *testing.B, load func(engine.Source) *engine.Program, text string) {
	b.ReportAllocs()
	for b.Loop() {
		overview := load(engine.Source{Text: text}).Overview()
		if _, err := json.Marshal(overview); err != nil {
			b.Fatal(err)
		}
	}
}
