package batch

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/flowaug/cutkit/graphcore/graphio"
)

func TestAnswersThatSkippedIdsWithANumberSignResume(t *testing.T) {
	graph, err := graphio.Read(t.Context(), strings.NewReader("a,b,1\n"), "", graphio.Options{})
	if err != nil {
		t.Fatal(err)
	}
	list, err := Read(t.Context(), strings.NewReader("id,source,sink\n#1,a,b\nsecond,a,b\nthird,b,a\n"), "", Options{})
	if err != nil {
		t.Fatal(err)
	}
	key := keysOf(graph, nil)
	line := func(number int) string {
		return fmt.Sprintf(`{"query":%d,"key":%q,"id":"second","status":"optimal"}`+"\n", number, key(list.Queries[1]))
	}
	path := filepath.Join(t.TempDir(), "answers.jsonl")
	if err := os.WriteFile(path, []byte(line(0)+`{"query":1,"k`), 0o666); err != nil {
		t.Fatal(err)
	}
	for range 2 {
		f, done, err := resume(path, list.Queries, func(q Query, stored string) bool { return key(q) == stored })
		if err != nil {
			t.Fatal(err)
		}
		f.Close()
		if text, _ := os.ReadFile(path); fmt.Sprint(done) != "map[1:true]" || string(text) != line(1) {
			t.Errorf("got %v and %s", done, text)
		}
	}
}
