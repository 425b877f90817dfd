package tabular

// Cytoscape's simple interaction format. A line has a source, a relation and any number
// of targets, or a vertex alone. Tabs separate them if the file has any, and otherwise
// spaces do. An interaction that is repeated counts once.

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio/internal/attribute"
	"github.com/flowaug/cutkit/graphcore/graphio/internal/build"
	"github.com/flowaug/cutkit/graphcore/graphio/internal/role"
	"github.com/flowaug/cutkit/graphcore/internal/table"
	"github.com/flowaug/cutkit/graphcore/textio"
)

type interaction struct {
	source, target graphcore.Vertex
	relation       string
}

type sifReader struct {
	b        *build.Builder
	recorder *build.Recorder
	seen     map[interaction]bool
	repeats  int
}

// ReadSIF reads a SIF file. An edge's relation is its attribute "interaction".
func ReadSIF(b *build.Builder) error {
	s := &sifReader{b: b, recorder: b.NewRecorder(), seen: map[interaction]bool{}}
	tabbed := bytes.ContainsRune(b.Source.Peek(), '\t')
	for line, ok := b.Source.Next(); ok; line, ok = b.Source.Next() {
		line = table.Trim(line)
		words := bytes.Fields(line)
		if tabbed || bytes.ContainsRune(line, '\t') {
			words = slices.DeleteFunc(bytes.Split(line, []byte("\t")), func(word []byte) bool { return len(table.Trim(word)) == 0 })
		}
		if len(words) == 0 || bytes.HasPrefix(line, []byte("# ")) {
			continue
		}
		if b.Names.Count() == 0 && len(words) == 3 && role.Of(string(words[0])) == role.Source && role.Of(string(words[2])) == role.Target && len(words[0]) > 1 {
			b.Note(fmt.Sprintf("line %d was read as a header", b.Source.Line()))
			continue
		}
		if err := s.readLine(words); err != nil {
			return err
		}
	}
	if s.repeats > 0 {
		b.Note(fmt.Sprintf("%d of the interactions repeat an earlier one, and count once, as SIF has it", s.repeats))
	}
	_, err := s.recorder.Conclude()
	return err
}

func (s *sifReader) readLine(words [][]byte) error {
	if len(words) == 2 {
		return s.b.Source.Fault(fmt.Errorf("%w: expected a source, a relation and targets; for a list of edges, say --format edgelist", textio.ErrSyntax))
	}
	source := s.b.Names.Intern(table.Trim(words[0]))
	if len(words) == 1 {
		return nil
	}
	relation := string(table.Trim(words[1]))
	fields := []attribute.Field{{Name: "interaction", Value: relation}}
	if err := s.b.Copy(fields, len(words)-3); err != nil {
		return s.b.Source.Fault(err)
	}
	for _, word := range words[2:] {
		own := interaction{source, s.b.Names.Intern(table.Trim(word)), relation}
		if s.seen[own] {
			s.repeats++
			continue
		}
		s.seen[own] = true
		if err := s.recorder.Edge(source, own.target, false, fields, s.b.Source.Line()); err != nil {
			return err
		}
	}
	return nil
}
