package serve

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"sync"

	"github.com/flowaug/cutkit/cmd/internal/network"
	"github.com/flowaug/cutkit/cmd/internal/schema"
)

// A source is the part of a request to open that says what to read: a path, a text, or edges.
type source struct {
	schema.Input
	Text *string `json:"text"`

	Edges    []json.RawMessage `json:"edges"`
	Vertices []json.RawMessage `json:"vertices"`
	Directed bool              `json:"directed"`
}

// resolve returns the input, and an opener that gives the same bytes each time, whatever becomes of the files.
func (s source) resolve() (schema.Input, network.Opener, error) {
	content, name, err := s.content()
	if err != nil {
		return s.Input, nil, err
	}
	input := s.Input
	if s.Edges != nil {
		input.Options.Format = "json"
	}
	if s.Directed {
		input.Options.Arcs = cmp.Or(input.Options.Arcs, "directed")
	}
	table := snapshot(input.Options.VertexTable)
	return input, func(path string) (io.ReadCloser, string, error) {
		read, name := content, name
		if path != input.Path {
			read, name = table, path
		}
		data, err := read()
		return io.NopCloser(bytes.NewReader(data)), name, err
	}, nil
}

func (s source) content() (read func() ([]byte, error), name string, err error) {
	hasPath, hasText, hasEdges := s.Path != "", s.Text != nil, s.Edges != nil
	switch {
	case !hasEdges && (s.Vertices != nil || s.Directed):
		return nil, "", badRequest(`"vertices" and "directed" go with "edges"`)
	case hasPath && !hasText && !hasEdges:
		return snapshot(s.Path), s.Path, nil
	case hasText && !hasPath && !hasEdges:
		return func() ([]byte, error) { return []byte(*s.Text), nil }, "the text", nil
	case hasEdges && !hasPath && !hasText:
		return sync.OnceValues(s.nodeLink), "the edges", nil
	}
	return nil, "", badRequest(`open takes one of "path", "text" and "edges"`)
}

// snapshot reads a file once. It takes no pipe or device, which could be the requests' own, or never end.
func snapshot(path string) func() ([]byte, error) {
	return sync.OnceValues(func() ([]byte, error) {
		if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
			return nil, &schema.Error{Code: schema.UnreadableFile, Message: path + " is no regular file"}
		}
		return os.ReadFile(path)
	})
}

// nodeLink returns the edges and vertices in that format, so that they are read as those of a file are.
// Line n has the n-th edge.
func (s source) nodeLink() ([]byte, error) {
	text := fmt.Appendf(nil, `{"directed":%t,"multigraph":true,"edges":[`, s.Directed)
	for i, edge := range s.Edges {
		if i > 0 {
			text = append(text, ",\n"...)
		}
		var parts []json.RawMessage
		switch {
		case edge[0] == '{':
			text = append(text, edge...)
		case json.Unmarshal(edge, &parts) != nil || len(parts) < 2 || len(parts) > 3:
			return nil, badRequest(fmt.Sprintf("edge %d is not [source, target], [source, target, weight] or an object", i))
		case len(parts) == 2:
			text = fmt.Appendf(text, `{"source":%s,"target":%s}`, parts[0], parts[1])
		default:
			text = fmt.Appendf(text, `{"source":%s,"target":%s,"weight":%s}`, parts[0], parts[1], parts[2])
		}
	}
	text = append(text, `],"nodes":[`...)
	for i, vertex := range s.Vertices {
		if i > 0 {
			text = append(text, ',')
		}
		if vertex[0] == '{' {
			text = fmt.Appendf(text, "\n%s", vertex)
		} else {
			text = fmt.Appendf(text, "\n{\"id\":%s}", vertex)
		}
	}
	return append(text, "]}"...), nil
}
