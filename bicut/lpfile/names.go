package lpfile

import (
	"strconv"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/work"
)

// maxName keeps an edge's variable, with two names and three ids, within the 100 characters that
// CBC takes.
const maxName = 30

// safeNames returns a different name for each vertex. It fails with the meter's error.
func safeNames(vertices int, nameOf func(graphcore.Vertex) string, meter *work.Meter) ([]string, error) {
	if nameOf == nil {
		nameOf = func(v graphcore.Vertex) string { return strconv.Itoa(int(v)) }
	}
	names := make([]string, vertices)
	taken := make(map[string]bool)
	for v := range names {
		name := safe(nameOf(graphcore.Vertex(v)))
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
