package batch

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/graphcore/textio"
)

// renumber migrates a file of answers from version 0.1, which took a query whose id starts
// with # for a comment, and numbered the others without it. It leaves any other file alone.
func renumber(path string, queries []Query, has keyTest) error {
	counted := slices.DeleteFunc(slices.Clone(queries), func(q Query) bool { return q.likeComment })
	if info, err := os.Stat(path); len(counted) == len(queries) || err != nil || !info.Mode().IsRegular() {
		return nil
	}
	old, err := os.ReadFile(path)
	if err != nil {
		return err
	}

	var renumbered []byte
	for line := range bytes.Lines(old) {
		if !bytes.HasSuffix(line, []byte("\n")) && isCutShort(line) {
			break
		}
		var answer schema.Head
		if json.Unmarshal(line, &answer) != nil || answer.Query < 0 || answer.Query >= len(counted) {
			return nil
		}
		q := counted[answer.Query]
		rest, ok := bytes.CutPrefix(line, fmt.Append(nil, lineStart, answer.Query))
		if !ok || !has(q, answer.Key) || answer.ID != q.ID {
			return nil
		}
		renumbered = append(fmt.Append(renumbered, lineStart, q.Index), rest...)
	}
	return textio.WriteFile(path, func(w io.Writer) error {
		_, err := w.Write(renumbered)
		return err
	})
}
