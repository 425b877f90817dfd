package graph

import (
	"iter"
	"math/bits"
)

const wordBits = 64

// A Domain is the set of labels that a vertex may take.
type Domain []uint64

// Has reports whether a label is in the domain.
func (d Domain) Has(label int32) bool { return d[label/wordBits]>>(label%wordBits)&1 != 0 }

// All yields the labels in order.
func (d Domain) All() iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for i, word := range d {
			for ; word != 0; word &= word - 1 {
				if !yield(int32(i*wordBits + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}

func (d Domain) add(label int32) { d[label/wordBits] |= 1 << (label % wordBits) }

func (d Domain) remove(label int32) { d[label/wordBits] &^= 1 << (label % wordBits) }

func (d Domain) intersect(other Domain) {
	for i := range d {
		d[i] &= other[i]
	}
}

func (d Domain) meets(other Domain) bool {
	for i := range d {
		if d[i]&other[i] != 0 {
			return true
		}
	}
	return false
}

func (d Domain) within(other Domain) bool {
	for i := range d {
		if d[i]&^other[i] != 0 {
			return false
		}
	}
	return true
}

// first returns the lowest label, or noLabel.
func (d Domain) first() int32 {
	for label := range d.All() {
		return label
	}
	return noLabel
}

// Nearest returns a label if the domain has it, and otherwise its lowest.
func (d Domain) Nearest(label int32) int32 {
	if d.Has(label) {
		return label
	}
	return d.first()
}

// only returns the domain's one label, or else Open or noLabel.
func (d Domain) only() int32 {
	count := 0
	for _, word := range d {
		count += bits.OnesCount64(word)
	}
	if count > 1 {
		return Open
	}
	return d.first()
}

// domains has one for each vertex, in one array.
type domains struct {
	words int
	bits  []uint64
}

func newDomains(vertices, labels int) domains {
	words := (labels + wordBits - 1) / wordBits
	return domains{words: words, bits: make([]uint64, vertices*words)}
}

func (d domains) of(v Vertex) Domain { return d.bits[int(v)*d.words:][:d.words] }
