package bridge

// A frame's nodes and pieces of text are written as JSON by hand. There may be thousands at every
// step, and in WebAssembly encoding/json takes as long over them as the engine takes to draw them.
// A test holds the result to that of encoding/json, with every field set.
//
// The text is all ASCII. One `…` in it would make the browser decode, copy and parse the whole as a string
// of two-byte characters, which is slower.

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strconv"
	"unicode/utf16"
	"unicode/utf8"

	"lazuli/engine"
)

// encodeAnswer returns `{"value": …}`.
func encodeAnswer(value any) ([]byte, error) {
	frame, isFrame := value.(engine.Frame)
	if !isFrame || frame.Nodes == nil || frame.Text == nil {
		return json.Marshal(map[string]any{"value": value})
	}
	rest := frame
	rest.Nodes = nil
	rest.Text = nil
	rest.Before = nil
	encoded, err := json.Marshal(rest)
	if err != nil {
		return nil, err
	}
	const bytesPerNode = 300 // with its pieces of text
	w := &jsonWriter{out: make([]byte, 0, len(encoded)+bytesPerNode*(len(frame.Nodes)+len(frame.Before)))}
	w.raw(`{"value":{"nodes":`)
	writeList(w, frame.Nodes, (*jsonWriter).node)
	w.raw(`,"text":`)
	writeList(w, frame.Text, (*jsonWriter).piece)
	if len(frame.Before) > 0 {
		w.raw(`,"before":`)
		writeList(w, frame.Before, (*jsonWriter).node)
	}
	w.ascii(bytes.TrimPrefix(encoded, []byte(`{"nodes":null,"text":null`)))
	w.raw("}")
	return w.out, nil
}

type jsonWriter struct{ out []byte }

func writeList[T any](w *jsonWriter, items []T, write func(*jsonWriter, *T)) {
	w.raw("[")
	for i := range items {
		if i > 0 {
			w.raw(",")
		}
		write(w, &items[i])
	}
	w.raw("]")
}

func (w *jsonWriter) node(n *engine.TreeNode) {
	w.text(`{"id":`, n.ID)
	w.number(`,"parent":`, n.Parent)
	w.text(`,"label":`, n.Label)
	w.optionalText(`,"caption":`, n.Caption)
	w.text(`,"position":`, n.Position)
	w.text(`,"region":`, n.Region)
	w.text(`,"edge":`, n.Edge)
	w.optionalText(`,"index":`, n.Index)
	w.optionalText(`,"state":`, n.State)
	w.flag(`,"overlined":true`, n.Overlined)
	w.flag(`,"defined":true`, n.Defined)
	w.flag(`,"row":true`, n.Row)
	w.flag(`,"unordered":true`, n.Unordered)
	w.optionalText(`,"copy_of":`, n.CopyOf)
	w.flag(`,"shared":true`, n.Shared)
	w.optionalText(`,"same_as":`, n.SameAs)
	if n.Hidden != 0 {
		w.number(`,"hidden":`, n.Hidden)
	}
	w.flag(`,"chain":true`, n.Chain)
	w.raw("}")
}

func (w *jsonWriter) piece(p *engine.TextPiece) {
	w.text(`{"text":`, p.Text)
	w.text(`,"node":`, p.Node)
	w.text(`,"region":`, p.Region)
	w.flag(`,"changed":true`, p.Changed)
	w.raw("}")
}

func (w *jsonWriter) raw(text string) { w.out = append(w.out, text...) }

// ascii adds a piece of JSON, with each character beyond ASCII escaped.
func (w *jsonWriter) ascii(encoded []byte) {
	for _, r := range string(encoded) {
		if r < utf8.RuneSelf {
			w.out = append(w.out, byte(r))
			continue
		}
		for _, unit := range utf16.AppendRune(nil, r) {
			w.out = fmt.Appendf(w.out, `\u%04x`, unit)
		}
	}
}

func (w *jsonWriter) flag(member string, set bool) {
	if set {
		w.raw(member)
	}
}

func (w *jsonWriter) number(key string, n int) {
	w.raw(key)
	w.out = strconv.AppendInt(w.out, int64(n), 10)
}

func (w *jsonWriter) optionalText(key, text string) {
	if text != "" {
		w.text(key, text)
	}
}

func (w *jsonWriter) text(key, text string) {
	w.raw(key)
	if needsEscapes(text) {
		quoted, _ := json.Marshal(text) // a string always has an encoding
		w.ascii(quoted)
		return
	}
	w.out = append(w.out, '"')
	w.out = append(w.out, text...)
	w.out = append(w.out, '"')
}

func needsEscapes(text string) bool {
	for i := range len(text) {
		c := text[i]
		if c < ' ' || c > '~' || c == '"' || c == '\\' {
			return true
		}
	}
	return false
}
