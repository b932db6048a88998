package markdown

import (
	"strings"
	"testing"
)

func TestTextStaysText(t *testing.T) {
	t.Parallel()
	for source, want := range map[string]string{
		"A List<Nat> or a Map<K, V>.":                   "<p>A List&lt;Nat&gt; or a Map&lt;K, V&gt;.</p>",
		"A List<XS:Nat>, a <b>tag</b>.":                 "<p>A List&lt;XS:Nat&gt;, a &lt;b&gt;tag&lt;/b&gt;.</p>",
		"See <https://example.org/>.":                   `<p>See <a href="https://example.org/">https://example.org/</a>.</p>`,
		"One <!-- hidden -->two.\n\n<!-- a\nnote -->\n": "<p>One two.</p>",
		"<details>\n<summary>Why `f`?</summary>\n\nIt is *lazy*.\n\n</details>": "<details>\n" +
			"<summary>Why <code>f</code>?</summary>\n<p>It is <em>lazy</em>.</p>\n</details>",
		"<details open><summary>Set<Nat></summary>\nNo blank line.\n</details>\nAfter.": "<details open>" +
			"<summary>Set&lt;Nat&gt;</summary>\n<p>No blank line.</p>\n</details>\n<p>After.</p>",
	} {
		d := Parse("a.md", []byte(source))
		got := strings.TrimSpace(string(d.HTML()))
		if got != want || d.Faults() != nil {
			t.Errorf("%q\ngot  %q (%v)\nwant %q", source, got, d.Faults(), want)
		}
	}
}

func TestTextThatLooksLikeHTMLIsSearchedAndShownInALine(t *testing.T) {
	t.Parallel()
	if got := Parse("a.md", []byte("# List<Nat>\n\nA Set<Nat>.")).Sections()[1]; got.Heading != "List<Nat>" || got.Text != "A Set<Nat>." {
		t.Errorf("got %+v", got)
	}
	if got := Inline("<Nat>"); got != "&lt;Nat&gt;" {
		t.Errorf("got %q", got)
	}
}

func TestWhatCannotBeShownIsAFaultWithItsLine(t *testing.T) {
	t.Parallel()
	for source, want := range map[string]string{
		"---\ntitle: T\n---\nText.\n\n<table><tr><td>x</td></tr></table>": "a.md:6: this HTML cannot be shown",
		"<!-- a comment --> and words":                                    "a.md:1: this HTML cannot be shown",
		"<script>\nalert(1)\n</script>":                                   "a.md:1: this HTML cannot be shown",
		"<details><summary>A</summary>b</details>":                        "a.md:1: this HTML cannot be shown",
		"Text.\n\n<details>\n\nMore.":                                     "a.md:3: this <details> has no </details>",
		"Text.\n</details>":                                               "a.md:2: no <details> is open here",
		"| a | b |\n| - | - |\n| `_\\|_` | 1 |\n| `_|_` | 2 |":            "a.md:4: this row has more cells",
	} {
		err := Parse("a.md", []byte(source)).Faults()
		if err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", source, err, want)
		}
	}
}

func TestFrontMatterFromWindowsIsFound(t *testing.T) {
	t.Parallel()
	d := Parse("a.md", []byte("\uFEFF---\r\ntitle: T\r\n---\r\nText.\r\n"))
	if string(d.Front) != "title: T" || strings.TrimSpace(string(d.HTML())) != "<p>Text.</p>" {
		t.Errorf("got the front matter %q and the page %q", d.Front, d.HTML())
	}
}
