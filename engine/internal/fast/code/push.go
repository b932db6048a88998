package code

import "slices"

// Push appends an item, and doubles a full list, where append would copy a long one many times.
func Push[T any](list []T, item T) []T {
	if len(list) == cap(list) {
		list = slices.Grow(list, len(list))
	}
	return append(list, item)
}
