package text

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

const (
	escapeLetters = `abfnrtv"\`
	escapedBytes  = "\a\b\f\n\r\t\v\"\\"
)

// Quote writes a string literal. With octal, bytes beyond ASCII are escaped, as Maude does.
func Quote(value string, octal bool) string {
	quoted := []byte{'"'}
	octal = octal || !utf8.ValidString(value)
	for _, c := range []byte(value) {
		switch i := strings.IndexByte(escapedBytes, c); {
		case i >= 0:
			quoted = append(quoted, '\\', escapeLetters[i])
		case c < ' ' || c == 0x7F || c > 0x7F && octal:
			quoted = append(quoted, '\\', '0'+c>>6, '0'+c>>3&7, '0'+c&7)
		default:
			quoted = append(quoted, c)
		}
	}
	return string(append(quoted, '"'))
}

// Unquote reads a string literal.
func Unquote(literal string) (value string, ok bool) {
	if !strings.HasPrefix(literal, `"`) {
		return "", false
	}
	var read []byte
	for i := 1; i < len(literal); i++ {
		c := literal[i]
		if c == '"' {
			return string(read), i == len(literal)-1
		}
		if c == '\\' && i+1 < len(literal) {
			rest := literal[i+1 : min(i+4, len(literal))]
			digits := len(rest) - len(strings.TrimLeft(rest, "01234567"))
			c = rest[0]
			i += max(digits, 1)
			if digits > 0 {
				code, _ := strconv.ParseUint(rest[:digits], 8, 16)
				c = byte(code)
			} else if letter := strings.IndexByte(escapeLetters, c); letter >= 0 {
				c = escapedBytes[letter]
			}
		}
		read = append(read, c)
	}
	return "", false
}
