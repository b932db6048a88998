package explore

import (
	"slices"
	"testing"

	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/term"
)

// letters is a Space whose states are letters, from 'a'. It answers Pending before every other answer.
type letters struct {
	successors map[byte]string
	met        []byte
	left       string
	waited     bool
}

func (l *letters) Expand(state int) {
	l.left = "a"
	if state != Origin {
		l.left = l.successors[l.met[state]]
	}
}

func (l *letters) Next(int) (Successor, Status) {
	l.waited = !l.waited
	if l.waited {
		return Successor{}, Pending
	}
	if l.left == "" {
		return Successor{}, Exhausted
	}
	letter := l.left[0]
	l.left = l.left[1:]
	if !slices.Contains(l.met, letter) {
		l.met = append(l.met, letter)
	}
	return Successor{To: slices.Index(l.met, letter)}, Found
}

func (l *letters) Term(int) *term.Term         { return nil }
func (l *letters) Rewrites() int               { return 0 }
func (l *letters) Stop() (limits.Stop, string) { return "", "" }

func searchLetters(query Query) (search *Search, offered string) {
	space := &letters{successors: map[byte]string{'a': "bcb", 'b': "ade", 'd': "f"}}
	search = NewSearch(space, query)
	for status := Pending; status != Exhausted; {
		var state int
		state, status = search.Next(100)
		if status == Found {
			offered += string(space.met[state])
		}
	}
	return search, offered
}

func TestEachArrowOffersItsStates(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		query    Query
		offered  string
		states   int
		complete bool
	}{
		{Query{Arrow: AnySteps, Depth: Unbounded}, "abcdef", 6, true},
		{Query{Arrow: SomeSteps, Depth: Unbounded}, "bcadef", 6, true},
		{Query{Arrow: SomeSteps, Depth: Unbounded, NoReturn: true}, "bcdef", 6, true},
		{Query{Arrow: OneStep, Depth: Unbounded}, "bc", 3, false},
		{Query{Arrow: ToFinal, Depth: Unbounded}, "cef", 6, true},
		{Query{Arrow: AnySteps, Depth: 0}, "a", 1, false},
		{Query{Arrow: AnySteps, Depth: 2}, "abcde", 5, false},
		// At the bound, one step from b shows that it is not final.
		{Query{Arrow: ToFinal, Depth: 1}, "c", 3, false},
	} {
		search, offered := searchLetters(c.query)
		if offered != c.offered || search.States() != c.states || search.Complete() != c.complete {
			t.Errorf("%+v offers %q among %d states, complete: %t", c.query, offered, search.States(), search.Complete())
		}
	}
}

func TestASearchKnowsItsPathsAndWhatItHasExpanded(t *testing.T) {
	t.Parallel()
	search, _ := searchLetters(Query{Arrow: ToFinal, Depth: 2})
	if got := search.Path(4); !slices.Equal(got, []int{0, 1, 4}) {
		t.Errorf("the path to e is %v", got)
	}
	if got := search.Targets(0); !slices.Equal(got, []int32{1, 2, 1}) {
		t.Errorf("the steps from a lead to %v", got)
	}
	for state, want := range []bool{true, true, true, false, true, false} {
		if search.Expanded(state) != want {
			t.Errorf("state %d is expanded: %t", state, !want)
		}
	}
}
