package load_test

import (
	"strings"
	"testing"

	"lazuli/engine/internal/load"
)

func TestBuiltInOperatorsThatASubsortRunsTogetherAreWarnedOfOnce(t *testing.T) {
	t.Parallel()
	const apart = "fmod A is pr INT + FLOAT . sort V . subsort Int < V . endfm "
	const together = "fmod B is pr A . subsort Float < V . endfm fmod C is pr B . endfm"
	if problems := load.Load(load.Source{Text: apart}).Diagnostics; len(problems) > 0 {
		t.Errorf("sorts that are apart give %v", problems)
	}
	problems := load.Load(load.Source{Text: apart + together}).Diagnostics
	if len(problems) != 1 || !strings.Contains(problems[0].Message, "subsorts connect `Int` and `Float`") {
		t.Errorf("sorts in one kind give %v", problems)
	}
}

// CafeOBJ 1.6.0 gives `1 2` no sort in the first module, and the sort NeList in the second.
func TestOverloadsWithOneResultNeedALeastOneInCafeOBJ(t *testing.T) {
	t.Parallel()
	const list = `mod! L { pr(NAT) [Nat < NeList < List]
		op __ : List List -> List  op __ : NeList List -> NeList  op __ : List NeList -> NeList `
	problems := load.Load(load.Source{Text: list + "}"}).Diagnostics
	if len(problems) != 1 || !strings.Contains(problems[0].Message, "`NeList NeList` fits two overloads") {
		t.Errorf("without a least overload: %v", problems)
	}
	problems = load.Load(load.Source{Text: list + "op __ : NeList NeList -> NeList }"}).Diagnostics
	if len(problems) > 0 {
		t.Errorf("with a least overload: %v", problems)
	}
}
