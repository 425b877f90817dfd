package flowaug

// A label says which component of G-Z a vertex is guessed to be in.
type label uint8

const (
	unlabelled label = iota
	sourceLabel
	sinkLabel
	neitherLabel // ⊥: reached by neither terminal
)

// become sets l, and reports false if it has another value already.
func (l *label) become(to label) bool {
	if *l == unlabelled {
		*l = to
	}
	return *l == to
}

// place says where carve puts vertex v when labels are contracted.
func (l label) place(v vertex) vertex {
	switch l {
	case sourceLabel:
		return source
	case sinkLabel:
		return sink
	}
	return keepInner(v)
}

// linkLabelled appends a link from each vertex labelled s or t to that terminal.
func (p *part) linkLabelled(links []Link, labels []label) []Link {
	for v, l := range labels {
		if to := l.place(vertex(v)); to != kept {
			links = p.link(links, to, vertex(v))
		}
	}
	return links
}

// contractLabelled merges each vertex labelled s or t into that terminal. The
// source is carved too, for the edges that already join the terminals.
func (w *workshop) contractLabelled(p *part, labels []label) *part {
	region := append(p.inner(), source)
	return w.subpart(p, region, func(v vertex) vertex { return labels[v].place(v) })
}

// opposite returns t for s, and s for t.
func (l label) opposite() label { return sourceLabel + sinkLabel - l }

// outward returns the direction in which flow leads from a vertex labelled s or t to the other label.
func (l label) outward() direction {
	if l == sourceLabel {
		return forward
	}
	return backward
}

// terminal returns the vertex that the label s or t stands for.
func (l label) terminal() vertex {
	if l == sourceLabel {
		return source
	}
	return sink
}

// appendLabelled appends the vertices that have one label.
func appendLabelled(vertices []vertex, labels []label, wanted label) []vertex {
	for v, l := range labels {
		if l == wanted {
			vertices = append(vertices, vertex(v))
		}
	}
	return vertices
}
