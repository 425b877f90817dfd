package local

import (
	"math"

	"github.com/flowaug/cutkit/bicut/internal/model"
	"github.com/flowaug/cutkit/graphcore"
)

// A workspace is the memory of one question. Some of it is as large as the graph, but making it fit for
// another question takes time only for what was touched.
type workspace struct {
	balls     [len(sides)]ball
	terminals extent
	onPaths   []graphcore.EdgeID // those of all paths so far, some more than once

	blocked      []bool // by item
	blockedItems []int32

	// The search for a path.
	ends       extent
	stamp      uint32
	visits     []visit // by vertex
	ahead      priorityQueue
	behind     []graphcore.Vertex
	behindNext int
	path       pathResult
}

func newWorkspace(m *model.Model) *workspace {
	vertices := m.Graph.NumVertices()
	w := &workspace{blocked: make([]bool, m.Items()), visits: make([]visit, vertices)}
	for _, at := range sides {
		w.balls[at].rank = make([]int32, vertices)
	}
	return w
}

func (w *workspace) clear() {
	for _, at := range sides {
		w.balls[at].clear()
	}
	w.onPaths = w.onPaths[:0]
}

// newStamp makes all vertices unvisited.
func (w *workspace) newStamp() {
	const perSearch = uint32(len(sides))
	if w.stamp > math.MaxUint32-2*perSearch {
		clear(w.visits)
		w.stamp = 0
	}
	w.stamp += perSearch
}

func (w *workspace) block(items []int32) {
	for _, item := range items {
		w.blocked[item] = true
	}
	w.blockedItems = append(w.blockedItems, items...)
}

func (w *workspace) unblockAll() {
	for _, item := range w.blockedItems {
		w.blocked[item] = false
	}
	w.blockedItems = w.blockedItems[:0]
}
