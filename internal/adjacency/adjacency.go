// Package adjacency builds many short lists in one array, by counting sort: the
// compressed sparse row form of a graph.
package adjacency

import "slices"

// Lists has a list of entries for each key from 0 up. To build it, call Reset, then
// Count for each entry, then Allocate, then Add for each entry. The zero value is
// ready, and its memory is reused.
type Lists[E comparable] struct {
	// Entries is all the lists, one after another.
	Entries []E

	// Once built, the list of a key is Entries[first[key]:first[key+1]]. Counting two
	// places ahead leaves first[key+1] as the cursor that Add moves to the list's end.
	first []int32
}

// Reset starts that many empty lists.
func (l *Lists[E]) Reset(keys int) { l.first = Filled(l.first, keys+2, 0) }

// Count announces one more entry for a key.
func (l *Lists[E]) Count(key int32) { l.first[key+2]++ }

// Allocate makes room for the entries that were counted.
func (l *Lists[E]) Allocate() {
	var total int32
	for i, count := range l.first {
		total += count
		l.first[i] = total
	}
	l.Entries = Resized(l.Entries, int(total))
}

// Add appends an entry to the list of a key, and returns its index in Entries.
func (l *Lists[E]) Add(key int32, entry E) int32 {
	index := l.first[key+1]
	l.first[key+1]++
	l.Entries[index] = entry
	return index
}

// Range returns where the list of a key starts and ends in Entries.
func (l *Lists[E]) Range(key int32) (start, end int32) { return l.first[key], l.first[key+1] }

// Of returns the list of a key, in the order of Add. Appending to it harms no other.
func (l *Lists[E]) Of(key int32) []E {
	end := l.first[key+1]
	return l.Entries[l.first[key]:end:end]
}

// Resized returns s with length n and arbitrary contents, reusing its memory.
func Resized[E comparable](s []E, n int) []E { return slices.Grow(s[:0], n)[:n] }

// Filled returns s with n copies of a value, reusing its memory.
func Filled[E comparable](s []E, n int, value E) []E {
	s = Resized(s, n)
	for i := range s {
		s[i] = value
	}
	return s
}
