package lp

import (
	"strconv"

	"github.com/flowaug/cutkit/graphcore"
)

// maxName keeps an edge's variable, with two names and three ids, within the 100 characters that
// CBC takes.
const maxName = 30

// Names returns a different name for each vertex, and then for each added one. If nameOf is nil, a vertex is
// named by its id. If the writer fails, some names are empty.
func (w *Writer) Names(vertices int, nameOf func(graphcore.Vertex) string, added ...string) []string {
	if nameOf == nil {
		nameOf = func(v graphcore.Vertex) string { return strconv.Itoa(int(v)) }
	}
	names := make([]string, vertices+len(added))
	taken := make(map[string]bool)
	for v := 0; v < len(names) && w.err == nil; v++ {
		var name string
		if v < vertices {
			name = safe(nameOf(graphcore.Vertex(v)))
		} else {
			name = added[v-vertices]
		}
		if taken[name] {
			name += "#" + strconv.Itoa(v) // no other name has both that mark and that id
		}
		taken[name] = true
		names[v] = name
		w.err = w.meter.Spend(stepsPerLine)
	}
	return names
}

// EdgeName returns the id of an edge, and the names of its ends.
func EdgeName(id graphcore.EdgeID, e graphcore.Edge, names []string) string {
	return strconv.Itoa(int(id)) + "_" + names[e.U] + "_" + names[e.V]
}

func safe(name string) string {
	var kept []byte
	for _, r := range name {
		switch {
		case len(kept) == maxName:
			return string(kept)
		case 'a' <= r && r <= 'z', 'A' <= r && r <= 'Z', '0' <= r && r <= '9', r == '.':
			kept = append(kept, byte(r))
		default:
			kept = append(kept, '_')
		}
	}
	return string(kept)
}
