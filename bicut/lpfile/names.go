package lpfile

import (
	"strconv"

	"github.com/flowaug/cutkit/bicut/internal/model"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/work"
)

// maxName keeps an edge's variable, with two names and three ids, within the 100 characters that
// CBC takes.
const maxName = 30

// addedNames are for the source and the sink that a model with supplies adds.
var addedNames = [...]string{"supply", "demand"}

// safeNames returns a different name for each vertex. It fails with the meter's error.
func safeNames(m *model.Model, nameOf func(graphcore.Vertex) string, meter *work.Meter) ([]string, error) {
	if nameOf == nil {
		nameOf = func(v graphcore.Vertex) string { return strconv.Itoa(int(v)) }
	}
	given := m.Given().NumVertices()
	names := make([]string, m.Graph.NumVertices())
	taken := make(map[string]bool)
	for v := range names {
		var name string
		if v < given {
			name = safe(nameOf(graphcore.Vertex(v)))
		} else {
			name = addedNames[v-given]
		}
		if taken[name] {
			name += "#" + strconv.Itoa(v) // no other name has both that mark and that id
		}
		taken[name] = true
		names[v] = name
		if err := meter.Spend(stepsPerLine); err != nil {
			return nil, err
		}
	}
	return names, nil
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
