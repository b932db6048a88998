package bridge

import (
	"encoding/json"
	"strings"
	"testing"
)

// BenchmarkStepWith500Nodes measures one step of the page, on a tree of 511 nodes that are all drawn.
func BenchmarkStepWith500Nodes(b *testing.B) {
	tree := "a"
	for range 8 {
		tree = "f(" + tree + ", " + tree + ")"
	}
	job := map[string]any{
		"source": map[string]string{"text": "obj T is sort S . ops a b : -> S . op f : S S -> S . eq a = b . endo"},
		"term":   tree,
	}
	request, _ := json.Marshal(map[string]any{"op": "watch", "job": job})
	var bridge Bridge
	bridge.Handle(string(request))
	for b.Loop() {
		answer := bridge.Handle(`{"op":"seek","run":1,"move":{"to":"next","index":500},"view":{"nodes":2000,"insets":true}}`)
		if !strings.HasPrefix(answer, `{"value"`) {
			b.Fatal(answer)
		}
	}
}
