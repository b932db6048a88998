package main

import (
	"fmt"
	"io"
	"math"
	"path/filepath"
	"strings"
)

// print writes the table as Markdown. A program on which the systems disagree has no figures.
func (t table) print(w io.Writer) {
	name := t.peer.name
	line := func(cells ...string) { _, _ = fmt.Fprintln(w, "| "+strings.Join(cells, " | ")+" |") }
	ratioTitle := func(lazuli string) string {
		if t.peer.slower {
			return name + " / " + lazuli
		}
		return lazuli + " / " + name
	}
	_, _ = fmt.Fprintf(w, "## %s, beside %s\n\n", t.title, name)
	line("program", "rewrites", name+" s (rewriting alone)", "native s", ratioTitle("native"), "Chromium s (cold)", ratioTitle("Chromium"), name+" MB", "native MB")
	line("---", "---:", "---:", "---:", "---:", "---:", "---:", "---:", "---:")
	var native, chromium, cold []float64
	for _, r := range t.rows {
		program := strings.TrimSuffix(filepath.Base(r.file), filepath.Ext(r.file))
		if r.err != nil {
			line(program, "failed")
			continue
		}
		if r.unanswered {
			line(program, fmt.Sprint(r.rewrites), "no result", figure(r.native.seconds, 3), "–", r.browserFigures(), "–", "–", fmt.Sprint(r.native.peak>>20))
			continue
		}
		nativeRatio := t.peer.ratio(r.native.seconds, r.peer.seconds)
		chromiumRatio := t.peer.ratio(r.chromium.Seconds, r.peer.seconds)
		native = append(native, nativeRatio)
		chromium = append(chromium, chromiumRatio)
		cold = append(cold, t.peer.ratio(r.cold.Seconds, r.peer.seconds))
		line(program, fmt.Sprint(r.rewrites), fmt.Sprintf("%.3f (%.3f)", r.peer.seconds, r.rewriting),
			figure(r.native.seconds, 3), figure(nativeRatio, 2), r.browserFigures(), figure(chromiumRatio, 2),
			fmt.Sprint(r.peer.peak>>20), fmt.Sprint(r.native.peak>>20))
	}
	inBrowser := figure(geometricMean(chromium), 2) + " (" + figure(geometricMean(cold), 2) + ")"
	line("**geometric mean**", "", "", "", figure(geometricMean(native), 2), "", inBrowser, "", "")
	_, _ = fmt.Fprintln(w)
}

func (p *peer) ratio(lazuli, peer float64) float64 {
	if p.slower {
		return peer / lazuli
	}
	return lazuli / peer
}

func (r *row) browserFigures() string {
	if r.chromium.Outcomes == nil {
		return "–"
	}
	return fmt.Sprintf("%.3f (%.3f)", r.chromium.Seconds, r.cold.Seconds)
}

// figure shows a dash for what was not measured.
func figure(value float64, decimals int) string {
	if value == 0 || math.IsInf(value, 0) || math.IsNaN(value) {
		return "–"
	}
	return fmt.Sprintf("%.*f", decimals, value)
}

func geometricMean(values []float64) float64 {
	sum := 0.0
	for _, value := range values {
		sum += math.Log(value)
	}
	return math.Exp(sum / float64(len(values)))
}
