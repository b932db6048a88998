// Package text reads text as people save and paste it.
package text

import (
	"bytes"
	"encoding/binary"
	"errors"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// Decode turns the bytes of a file into text. It tells UTF-8, UTF-16 and Windows-1252 apart.
func Decode(data []byte) (string, error) {
	var decoded string
	switch order := utf16Order(data); {
	case order != nil:
		units := make([]uint16, len(data)/2)
		for i := range units {
			units[i] = order.Uint16(data[2*i:])
		}
		decoded = string(utf16.Decode(units))
	case utf8.Valid(data):
		decoded = string(data)
	default:
		decoded = mixedWithWindows1252(data)
	}
	if strings.ContainsRune(decoded, 0) {
		return "", errors.New("this is not a text file")
	}
	return strings.TrimPrefix(decoded, "\uFEFF"), nil
}

// utf16Order goes by the byte-order mark, or else by the zero bytes of the first characters.
func utf16Order(data []byte) binary.ByteOrder {
	switch {
	case bytes.HasPrefix(data, []byte{0xFF, 0xFE}):
		return binary.LittleEndian
	case bytes.HasPrefix(data, []byte{0xFE, 0xFF}):
		return binary.BigEndian
	case len(data) < 4:
		return nil
	case data[0] != 0 && data[1] == 0 && data[3] == 0:
		return binary.LittleEndian
	case data[0] == 0 && data[1] != 0 && data[2] == 0:
		return binary.BigEndian
	}
	return nil
}

// mixedWithWindows1252 keeps what is valid UTF-8, since files get edited on more than one system.
func mixedWithWindows1252(data []byte) string {
	from0x80 := []rune("€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ")
	var decoded strings.Builder
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if r == utf8.RuneError && size == 1 {
			r = rune(data[0])
			if r < 0xA0 {
				r = from0x80[r-0x80]
			}
		}
		decoded.WriteRune(r)
		data = data[size:]
	}
	return decoded.String()
}
