package local

import "github.com/flowaug/cutkit/graphcore"

// A priorityQueue gives the vertex with the least key, and of equals the one that came first. It is a
// binary heap of plain words, as container/heap would allocate for each.
type priorityQueue struct {
	heap     []uint64 // a key in the high half, and a place in vertices in the low
	vertices []graphcore.Vertex
}

func (q *priorityQueue) clear() {
	q.heap = q.heap[:0]
	q.vertices = q.vertices[:0]
}

func (q *priorityQueue) push(key uint32, v graphcore.Vertex) {
	entry := uint64(key)<<32 | uint64(len(q.vertices))
	q.vertices = append(q.vertices, v)
	q.heap = append(q.heap, entry)
	heap, at := q.heap, len(q.heap)-1
	for at > 0 && entry < heap[(at-1)/2] {
		heap[at] = heap[(at-1)/2]
		at = (at - 1) / 2
	}
	heap[at] = entry
}

func (q *priorityQueue) pop() (v graphcore.Vertex, left bool) {
	if len(q.heap) == 0 {
		return 0, false
	}
	heap, size := q.heap, len(q.heap)-1
	least, entry := heap[0], heap[size]
	at := 0
	for child := 1; child < size; child = 2*at + 1 {
		if heap[child+1] < heap[child] {
			child++
		}
		if entry <= heap[child] {
			break
		}
		heap[at] = heap[child]
		at = child
	}
	heap[at] = entry
	q.heap = heap[:size]
	return q.vertices[uint32(least)], true
}
