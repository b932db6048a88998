package bridge

import (
	"encoding/json"
	"reflect"
	"strings"
	"testing"
	"unicode/utf8"

	"lazuli/engine"
)

// filled returns a struct with every field set, so that a field which the encoder lacks is missed.
func filled[T any](text string) T {
	var value T
	fields := reflect.ValueOf(&value).Elem()
	for i := range fields.NumField() {
		field := fields.Field(i)
		switch field.Kind() {
		case reflect.String:
			field.SetString(text)
		case reflect.Int:
			field.SetInt(int64(-i))
		default:
			field.SetBool(true)
		}
	}
	return value
}

func TestAFrameIsEncodedAsByTheStandardLibrary(t *testing.T) {
	t.Parallel()
	var full engine.Frame
	for _, text := range []string{"", "plain", "\"quoted\\\n<…𝔸>\xff"} {
		full.Nodes = append(full.Nodes, filled[engine.TreeNode](text), engine.TreeNode{})
		full.Text = append(full.Text, filled[engine.TextPiece](text), engine.TextPiece{})
	}
	full.Before = full.Nodes[:3]
	full.Happened.Narration = "…"
	for _, frame := range []engine.Frame{full, {Pending: true}} {
		var got, want any
		direct, _ := encodeAnswer(frame)
		standard, _ := json.Marshal(map[string]any{"value": frame})
		err := json.Unmarshal(direct, &got)
		if err != nil {
			t.Fatal(err)
		}
		if utf8.RuneCount(direct) != len(direct) {
			t.Errorf("not all ASCII: %s", direct)
		}
		_ = json.Unmarshal(standard, &want)
		if !reflect.DeepEqual(got, want) {
			t.Errorf("got  %s\nwant %s", direct, standard)
		}
	}
}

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
