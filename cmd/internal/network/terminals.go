package network

import (
	"errors"
	"fmt"
	"strings"

	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/textio"
)

// terminalsOf returns those of a question, or where it names none the file's own. It fails as
// graphio's Lookup and Where do.
func (p *Parsed) terminalsOf(q *schema.Question) (graphcore.Terminals, error) {
	sources, err := p.terminalNames("source", q.Source, q.SourceWhere)
	if err != nil {
		return graphcore.Terminals{}, err
	}
	sinks, err := p.terminalNames("sink", q.Sink, q.SinkWhere)
	if err != nil {
		return graphcore.Terminals{}, err
	}
	return p.Lookup(sources, sinks)
}

func (p *Parsed) terminalNames(role string, lists, conditions []string) ([]string, error) {
	names := p.splitNames(lists...)
	for _, condition := range conditions {
		vertices, err := p.meeting(condition)
		if err != nil {
			return nil, fmt.Errorf("--%s-where: %w", role, err)
		}
		names = append(names, p.Names(vertices)...)
	}
	return names, nil
}

// meeting returns the vertices that meet NAME=VALUE. It splits the value at commas, unless
// some vertex has it whole.
func (p *Parsed) meeting(condition string) ([]graphcore.Vertex, error) {
	name, value, _ := strings.Cut(condition, "=")
	name = strings.TrimSpace(name)
	all, err := p.Where(name, strings.TrimSpace(value))
	if !errors.Is(err, graphcore.ErrUnknownVertex) || !strings.Contains(value, ",") {
		return all, err
	}
	for part := range strings.SplitSeq(value, ",") {
		vertices, err := p.Where(name, strings.TrimSpace(part))
		if err != nil {
			return nil, err
		}
		all = append(all, vertices...)
	}
	return all, nil
}

// ReadNames reads a text with the names of vertices, one a line or with commas.
func (p *Parsed) ReadNames(text *textio.Reader) (names []string, err error) {
	for line, ok := text.Next(); ok; line, ok = text.Next() {
		list := strings.TrimSpace(string(line))
		if !p.Has(list) {
			list = strings.Trim(list, `",;`)
		}
		if list == "" || list[0] == '#' && !p.Has(list) {
			continue
		}
		for _, name := range p.splitNames(list) {
			if _, err := p.Vertex(name); err != nil {
				return nil, text.Fault(err)
			}
			names = append(names, name)
		}
	}
	if text.Err() == nil && len(names) == 0 {
		return nil, text.FaultAt(0, 0, errors.New("it names no vertex"))
	}
	return names, text.Err()
}

// splitNames splits at commas, except in what is itself the name of a vertex.
func (p *Parsed) splitNames(lists ...string) (names []string) {
	for _, list := range lists {
		if p.Has(list) {
			names = append(names, list)
			continue
		}
		for name := range strings.SplitSeq(list, ",") {
			names = append(names, strings.TrimSpace(name))
		}
	}
	return names
}
