package cycles

import "github.com/flowaug/cutkit/csp/internal/sat"

// A heap has the nearest literal on top. A literal may be in it more than once.
type heap []entry

type entry struct {
	distance float32
	literal  sat.Lit
}

func (h *heap) push(e entry) {
	*h = append(*h, e)
	entries := *h
	i := len(entries) - 1
	for ; i > 0 && entries[(i-1)/2].distance > e.distance; i = (i - 1) / 2 {
		entries[i] = entries[(i-1)/2]
	}
	entries[i] = e
}

func (h *heap) pop() entry {
	entries := *h
	size := len(entries) - 1
	top, last := entries[0], entries[size]
	i := 0
	for child := 1; child < size; child = 2*i + 1 {
		if child+1 < size && entries[child+1].distance < entries[child].distance {
			child++
		}
		if entries[child].distance >= last.distance {
			break
		}
		entries[i] = entries[child]
		i = child
	}
	entries[i] = last
	*h = entries[:size]
	return top
}
