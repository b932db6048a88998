package bridge

import (
	"strings"
	"testing"
)

const source = `{"text":"load lib\nred f(a) .","files":{"lib.obj":` +
	`"obj A is sort S . ops a b : -> S . op f : S -> S [strat (-1 0)] . eq a = b . eq f(b) = b . endo"}}`

const job = `{"source":` + source + `,"command":1,"strategy":"on-demand"}`

// The requests build on one another: each run has the next number.
func TestMessages(t *testing.T) {
	var b Bridge
	for _, exchange := range [][2]string{
		{`{"op":"strategies"}`, `"id":"on-demand"`},
		{`{"op":"decode","bytes":"//5hAA=="}`, `{"value":"a"}`},
		{`{"op":"outline","source":` + source + `}`, `"kind":"red","module":"A","term":"f(a)"`},
		{`{"op":"watch","job":` + job + `}`, `{"value":{"run":1}}`},
		{`{"op":"seek","run":1,"move":{"to":"rewrite","index":2},"view":{"nodes":9}}`, `"result":"b"`},
		{`{"op":"derivation","run":1,"from":1,"count":1}`, `"rule":"1","position":"1","term":"f(b)"`},
		{`{"op":"inspect","run":1,"event":0,"node":"1"}`, `"region":"on-demand"`},
		{`{"op":"predict","run":1,"event":0,"node":"1"}`, `"right":true`},
		{`{"op":"annotate","run":1,"event":0,"node":"1","region":"positive"}`, `"file":"lib.obj"`},
		{`{"op":"explain","run":1}`, `"findings":[]`},
		{`{"op":"choices","run":1}`, `{"value":[]}`},
		{`{"op":"part","run":1,"other":1,"most":9}`, `{"value":0}`},
		{`{"op":"evaluate","job":` + job + `}`, `{"value":{"run":2}}`},
		{`{"op":"advance","run":2}`, `"rewrites":2,"stop":"done"`},
		{`{"op":"seek","run":2}`, `no such run`},
		{`{"op":"close","run":2}`, `{"value":null}`},
		{`{"op":"advance","run":2}`, `no such run`},
		{`{"op":"grade","exercise":{"start":` + job + `,"result":"b"},"attempt":` + job + `}`, `"passed":true`},
		{`{"op":"watch","job":{"source":` + source + `,"term":"f(c)"}}`, `"from":2,"to":3,"line":1,"column":3`},
		{`{"op":"inspect","run":1,"event":99,"node":"1"}`, `no such node`},
		{`{"op":"fly"}`, `no operation`},
		{`{"op":`, `malformed`},
	} {
		if answer := b.Handle(exchange[0]); !strings.Contains(answer, exchange[1]) {
			t.Errorf("%.60s\ngot  %.600s\nwant %s", exchange[0], answer, exchange[1])
		}
	}
}
