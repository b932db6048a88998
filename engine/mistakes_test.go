package engine_test

import (
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"lazuli/engine"
)

const (
	rightMaude = `fmod PEANO is
  sorts Nat Pos .
  subsort Pos < Nat .
  op zero : -> Nat [ctor] .
  op s : Nat -> Pos [ctor] .
  op add : Nat Nat -> Nat .
  vars N M : Nat .
  eq add(zero, M) = M .
  eq add(s(N), M) = s(add(N, M)) .
endfm
red add(s(zero), s(zero)) .
`
	rightCafe = `mod! PEANO {
  [Pos < Nat]
  op zero : -> Nat {constr}
  op s : Nat -> Pos {constr}
  op add : Nat Nat -> Nat
  vars N M : Nat
  eq add(zero, M) = M .
  eq add(s(N), M) = s(add(N, M)) .
}
red in PEANO : add(s(zero), s(zero)) .
`
)

// mistake is a right program with one piece of text written wrongly, and a part of the message for that.
type mistake struct{ program, right, wrong, message string }

var mistakes = []mistake{
	{rightMaude, "zero, M) = M", "zero, M) -> M", "has `=` between its two sides, and not `->`"},
	{rightMaude, "zero, M) = M", "zero, M) => M", "has `=` between its two sides, and not `=>`"},
	{rightMaude, "zero, M) = M", "zero, M) == M", "has `=` between its two sides, and not `==`"},
	{rightMaude, "zero, M) = M", "zero, M)=M", "spaces"},
	{rightMaude, "Nat Nat -> Nat", "Nat, Nat -> Nat", "no commas"},
	{rightMaude, "Nat Nat -> Nat", "Nat,Nat -> Nat", "no commas"},
	{rightMaude, "Nat Nat -> Nat", "(Nat, Nat) -> Nat", "no commas"},
	{rightMaude, "Nat Nat -> Nat", "Nat * Nat -> Nat", "only spaces"},
	{rightMaude, "Nat Nat -> Nat", "Nat x Nat -> Nat", "only spaces"},
	{rightMaude, "Nat Nat -> Nat", "Nat -> Nat -> Nat", "one `->`"},
	{rightMaude, "Nat Nat -> Nat", "Nat Nat => Nat", "the arrow of a declaration is `->`"},
	{rightMaude, "Nat Nat -> Nat", "Nat Nat Nat", "expected `->`"},
	{rightMaude, "Nat Nat -> Nat", "Nat Nat->Nat", "`->` needs a space"},
	{rightMaude, "Nat Nat -> Nat", "Nat Nta -> Nat", "did you mean `Nat`?"},
	{rightMaude, "Nat Nat -> Nat", "nat nat -> nat", "did you mean `Nat`?"},
	{rightMaude, "sorts Nat Pos", "sorts Nat, Pos", "no commas"},
	{rightMaude, "sorts Nat Pos", "sort Nat", "there is no sort `Pos`"},
	{rightMaude, "Pos < Nat", "Pos<Nat", "`<` needs a space"},
	{rightMaude, "zero : -> Nat", "zero : Nat", "a constant needs `->`"},
	{rightMaude, "zero : -> Nat", "zero :-> Nat", "`:` needs a space"},
	{rightMaude, "zero : -> Nat", "zero -> Nat", "expected `:`"},
	{rightMaude, "op zero :", "op zero one :", "write `ops`"},
	{rightMaude, "op zero :", "op zero, one :", "write `ops`"},
	{rightMaude, "op add :", "op add:", "`:` needs a space"},
	{rightMaude, "op add :", "op add ::", "one `:`"},
	{rightMaude, "op add :", "op add", "expected `:`"},
	{rightMaude, "op add :", "Op add :", "did you mean `op`?"},
	{rightMaude, "op add :", "add :", "needs the keyword `op`"},
	{rightMaude, "Nat [ctor] .", "Nat [ctor .", "never closed"},
	{rightMaude, "Nat [ctor] .", "Nat [cotr] .", "did you mean `ctor`?"},
	{rightMaude, "Nat [ctor] .", "Nat (ctor) .", "in square brackets"},
	{rightMaude, "Nat [ctor] .", "Nat {ctor} .", "in square brackets"},
	{rightMaude, "Nat [ctor] .", "Nat ctor .", "in square brackets"},
	{rightMaude, "Nat [ctor] .", "Nat [ctor]", "expected ` .`"},
	{rightMaude, "Nat [ctor] .", "Nat [ctor];", "found `;`"},
	{rightMaude, "M : Nat .", "M:Nat .", "`:` needs a space"},
	{rightMaude, "M : Nat .", "M Nat .", "expected `:`"},
	{rightMaude, "M : Nat .", "M : Nat.", "a space before the period"},
	{rightMaude, "vars N M", "variables N M", "did you mean `vars`?"},
	{rightMaude, "vars N M", "N M", "needs the keyword `vars`"},
	{rightMaude, "vars N M", "var M", "`N` is not declared"},
	{rightMaude, "vars N M", "var N", "`M` is not declared"},
	{rightMaude, "eq add(zero", "add(zero", "needs the keyword `eq`"},
	{rightMaude, "eq add(s", "add(s", "needs the keyword `eq`"},
	{rightMaude, "eq add(s", "eqq add(s", "did you mean `eq`?"},
	{rightMaude, "eq add(s", "ceq add(s", "without one, write `eq`"},
	{rightMaude, "eq add(zero", "eq add(zreo", "did you mean `zero`?"},
	{rightMaude, "eq add(zero, M) = M", "eq add(zero, K) = K", "`K` is not declared"},
	{rightMaude, "eq add(zero, M) = M", "eq add(zero, m) = m", "`m` is not"},
	{rightMaude, "eq add(zero, M) = M", "rl add(zero, M) => M", "a functional module has no rules"},
	{rightMaude, "= M .", "= M if true .", "starts with `ceq`"},
	{rightMaude, "= M .", "= M ;", "found `;`"},
	{rightMaude, "= M .", "= M", "expected ` .`"},
	{rightMaude, "= M .", "= M . // the base case", "a comment starts with `***`"},
	{rightMaude, "= M .", "= M . /* the\n base case */", "a comment starts with `***`"},
	{rightMaude, "= M .", "= M .\n  # the step", "a comment starts with `***`"},
	{rightMaude, "= M .", "= M .\n  -- the step", "a comment starts with `***`"},
	{rightMaude, "fmod PEANO is", "// Numbers\nfmod PEANO is", "a comment starts with `***`"},
	{rightMaude, "s(add(N, M)) .", "s(add(N, M) .", "never closed"},
	{rightMaude, "s(add(N, M)) .", "s(add(N, M))) .", "closes nothing"},
	{rightMaude, "endfm", "op + : Nat Nat -> Nat .\neq N + M = add(N, M) .\nendfm", "`_+_`"},
	{rightMaude, "endfm", "op ! : Nat -> Nat .\neq N ! = N .\nendfm", "`_!`"},
	{rightMaude, "endfm", "op _+_ _*_ : Nat Nat -> Nat .\neq N + M = N * M .\nendfm", "write `ops`"},
	{rightMaude, "endfm", "op is_zero : Nat Nat -> Bool .\neq is_zero(N, M) = true .\nendfm", "use `-`"},
	{rightMaude, "endfm", "end", "ends with `endfm`"},
	{rightMaude, "endfm", "end fmod", "ends with `endfm`"},
	{rightMaude, "endfm", "endfmod", "ends with `endfm`"},
	{rightMaude, "endfm\n", "", "expected `endfm`"},
	{rightMaude, "PEANO is", "PEANO", "expected `is`"},
	{rightMaude, "fmod PEANO", "fmdo PEANO", "did you mean `fmod`?"},
	{rightMaude, "fmod PEANO", "module PEANO", "did you mean `fmod`?"},
	{rightMaude, "red add", "rde add", "did you mean `red`?"},
	{rightMaude, "s(zero)) .", "s(zero))", "expected ` .`"},
	{rightCafe, "[Pos < Nat]", "subsort Pos < Nat .", "in brackets"},
	{rightCafe, "Nat Nat -> Nat", "Nat, Nat -> Nat", "no commas"},
	{rightCafe, "zero : -> Nat", "zero : Nat", "a constant needs `->`"},
	{rightCafe, "Nat {constr}", "Nat [constr]", "in braces"},
	{rightCafe, "op add :", "op add:", "`:` needs a space"},
	{rightCafe, "vars N M : Nat", "vars N M:Nat", "`:` needs a space"},
	{rightCafe, "vars N M", "var M", "`N` is not declared"},
	{rightCafe, "eq add(zero", "add(zero", "needs the keyword `eq`"},
	{rightCafe, "= M .", "= M", "expected ` .`"},
	{rightCafe, "= M .", "= M . // the base case", "a comment starts with `--`"},
	{rightCafe, "[Pos < Nat]", "pr BOOL\n  [Pos < Nat]", "parentheses"},
}

func TestEachMistakeGetsOneMessageWithAFixThatMakesItRun(t *testing.T) {
	t.Parallel()
	for _, m := range mistakes {
		text := strings.Replace(m.program, m.right, m.wrong, 1)
		found := engine.Load(engine.Source{Text: text}).Diagnostics()
		if len(found) != 1 || !strings.Contains(found[0].Message, m.message) || found[0].Fix == nil {
			t.Errorf("%q in place of %q gives %+v, want one message with a fix and %q", m.wrong, m.right, found, m.message)
			continue
		}
		mended := engine.Load(engine.Source{Text: applyEdits(text, found[0].Fix)})
		if left := mended.Diagnostics(); len(left) > 0 {
			t.Errorf("%q: %q leaves %+v", m.wrong, found[0].Fix.Title, left)
			continue
		}
		if got := evaluate(t, mended, engine.Job{Command: 1}).Result; got != "s(s(zero))" {
			t.Errorf("%q: after %q the result is %s", m.wrong, found[0].Fix.Title, got)
		}
	}
}

func applyEdits(text string, fix *engine.Fix) string {
	units := utf16.Encode([]rune(text))
	for _, edit := range slices.Backward(fix.Edits) {
		units = slices.Replace(units, edit.Range.From, edit.Range.To, utf16.Encode([]rune(edit.Insert))...)
	}
	return string(utf16.Decode(units))
}
