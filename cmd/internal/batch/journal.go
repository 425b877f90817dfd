package batch

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/flowaug/cutkit/cmd/internal/schema"
)

// lineStart is how every line of answers starts.
const lineStart = `{"query":`

// A keyTest reports whether a key is that of a query.
type keyTest func(q Query, key string) bool

// resume opens a file of answers for appending, and returns the queries that it has
// answered. It drops a last line that a kill cut short. It fails, and changes nothing, if
// a line answers anything but these queries on this graph.
func resume(path string, queries []Query, has keyTest) (*os.File, map[int]bool, error) {
	if err := renumber(path, queries, has); err != nil {
		return nil, nil, err
	}
	f, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_APPEND, 0o666)
	if err != nil {
		return nil, nil, err
	}
	done, err := scan(f, queries, has)
	if err != nil {
		return nil, nil, errors.Join(err, f.Close())
	}
	return f, done, nil
}

func scan(f *os.File, queries []Query, has keyTest) (map[int]bool, error) {
	done := map[int]bool{}
	if info, err := f.Stat(); err != nil || !info.Mode().IsRegular() {
		return done, err
	}
	in := bufio.NewReader(f)
	for number, whole := 1, int64(0); ; number++ {
		line, err := in.ReadBytes('\n')
		if err == io.EOF && isCutShort(line) {
			return done, f.Truncate(whole)
		}
		if err != nil && err != io.EOF {
			return nil, err
		}
		var h schema.Head
		fault := noAnswer
		if json.Unmarshal(line, &h) == nil && err == nil && h.Query >= 0 && h.Query < len(queries) {
			fault = mismatch(queries[h.Query], h.Key, has)
		}
		if fault != "" {
			return nil, fmt.Errorf("%s: line %d %s; name another --output, or remove that line", f.Name(), number, fault)
		}
		done[h.Query], whole = true, whole+int64(len(line))
	}
}

const noAnswer = "is no answer to these queries on this graph"

// mismatch says why the line with a key does not answer a query, or is "" if it does.
func mismatch(q Query, key string, has keyTest) string {
	other := q
	other.Certificate = !q.Certificate
	switch {
	case has(q, key):
		return ""
	case !has(other, key):
		return noAnswer
	case q.Certificate:
		return "was answered without a certificate, which this run asks for"
	}
	return "was answered with a certificate, which this run does not ask for"
}

// isCutShort reports whether a last line that has no end is the start of an answer.
func isCutShort(line []byte) bool {
	return bytes.HasPrefix([]byte(lineStart), line[:min(len(line), len(lineStart))])
}

// reach returns how many queries it takes to have all that a file of answers speaks of.
func reach(path string) (queries int) {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return 0
	}
	f, err := os.Open(path)
	if err != nil {
		return 0 // to resume will fail with the reason
	}
	defer f.Close()
	for answers := json.NewDecoder(f); ; {
		var h schema.Head
		if answers.Decode(&h) != nil {
			return queries
		}
		queries = max(queries, h.Query+1)
	}
}
