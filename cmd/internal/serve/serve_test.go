package serve

import (
	"bufio"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/flowaug/cutkit/cmd/internal/schema"
)

// A client talks to a server through pipes.
type client struct {
	*testing.T
	requests  io.WriteCloser
	responses *bufio.Reader
	ended     chan error
}

func connect(t *testing.T) *client {
	in, requests := io.Pipe()
	responses, out, err := os.Pipe() // which has room for some, as a real one has
	if err != nil {
		t.Fatal(err)
	}
	c := &client{T: t, requests: requests, responses: bufio.NewReader(responses), ended: make(chan error, 1)}
	go func() {
		c.ended <- errors.Join(Run(t.Context(), in, out, Settings{Version: "v9", Threads: 1, Seed: 1, Opened: func(*schema.Reading) {}}), out.Close())
	}()
	t.Cleanup(func() {
		requests.Close()
		responses.Close()
	})
	c.expect(`{"protocol":1,"version":"v9"}`)
	return c
}

func (c *client) send(line string) {
	c.Helper()
	if _, err := fmt.Fprintln(c.requests, line); err != nil {
		c.Fatal(err)
	}
}

// expect demands that the next line has some parts.
func (c *client) expect(parts ...string) {
	c.Helper()
	line := c.next()
	for _, part := range parts {
		if !strings.Contains(line, part) {
			c.Fatalf("got %s, want %s", line, part)
		}
	}
}

func (c *client) next() string {
	c.Helper()
	line, err := c.responses.ReadString('\n')
	if err != nil || !json.Valid([]byte(line)) {
		c.Fatalf("got %s, %v", line, err)
	}
	return line
}

func (c *client) call(line string, parts ...string) {
	c.Helper()
	c.send(line)
	c.expect(parts...)
}

const beads = `[["s","a",50],["a","b",20],["a","b",21.5],{"source":"b","target":"t","weight":60}]`

func question(id int, network, fields string) string {
	return fmt.Sprintf(`{"id":%d,"op":"ask","network":%q,"question":{%s}}`, id, network, fields)
}

func TestANetworkIsOpenedAskedAndClosed(t *testing.T) {
	c := connect(t)
	const st = `,"source":"s","sink":["t"]`
	c.call(`{"id":"a","op":"open","network":"n","edges":`+beads+`}`, `{"id":"a","opened":{"input":`, `"edge_count":4`)
	c.call(question(1, "n", `"command":"bicut","k":2`+st), `{"id":1,"answer":{"status":"optimal","size":2,"weight":41.5`)
	c.call(question(1, "n", `"command":"bicut","k":1.0,"without":[2],"max_weight":null`+st), `"weight":20,"edges":[{"id":1,`, `"without":[2]`)
	c.call(question(1, "n", `"command":"front","protect":[0]`+st), `"points":[{"size":1,"weight":60,"edges":[{"id":3,`)
	c.call(question(1, "n", `"command":"interdict","k":1,"protect":[0,3]`+st), `"flow":20,`)
	c.call(question(1, "n", `"command":"cuts","kind":"minimum"`+st), `{"id":1,"item":{"size":1,`)
	c.expect(`{"id":1,"item":{"size":1,`)
	c.expect(`{"id":1,"answer":{"count":2,"question":`)
	c.call(`{"id":2,"op":"close","network":"n"}`, `{"id":2,"closed":true}`)
	c.call(question(3, "n", `"command":"info"`), `"code":"unknown_network"`)

	c.call(`{"id":4,"op":"open","text":"2: a = b\n3: a != b\n","options":{"format":"csp"}}`, `"constraint_count":2`)
	c.call(question(5, "", `"command":"csp"`), `"weight":2,`)
	c.call(`{"id":6,"op":"open","edges":[[1,2],[2,3]],"vertices":[1,{"id":2,"weight":4},3,9],"directed":true}`, `"vertex_count":4`)
	c.call(question(7, "", `"command":"mincut","remove":"vertices","source":1,"sink":3`), `"vertices":[{"name":"2","weight":4}]`)
	c.call(question(8, "", `"command":"mincut","source":3,"sink":1`), `"size":0,`)
}

func TestAFileIsAsItWasWhenItWasOpened(t *testing.T) {
	c, path := connect(t), filepath.Join(t.TempDir(), "edges.csv")
	if err := os.WriteFile(path, []byte("source,target,weight,price\ns,t,7,2\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	c.call(fmt.Sprintf(`{"id":1,"op":"open","path":%q}`, path), `"opened"`)
	if err := os.Remove(path); err != nil {
		t.Fatal(err)
	}
	c.call(question(2, "", `"command":"mincut","cost":"price","source":"s","sink":"t"`), `"cost":2,"weight":7`)
}

func TestEachBadLineGetsAnErrorAndTheNextItsAnswer(t *testing.T) {
	c := connect(t)
	c.call(`{"id":0,"op":"open","edges":`+beads+`}`, `"opened"`)
	const bicut = `"command":"bicut","source":"s","sink":"t",`
	for line, code := range map[string]schema.Code{
		`nonsense`:                          schema.BadRequest,
		`[1]`:                               schema.BadRequest,
		"\xff\x00":                          schema.BadRequest,
		`{"op":"close"}`:                    schema.BadRequest,
		`{"id":{},"op":"close"}`:            schema.BadRequest,
		`{"id":1,"op":"solve"}`:             schema.BadRequest,
		`{"id":1,"op":"ask"}`:               schema.BadRequest,
		`{"id":1,"op":"cancel"}`:            schema.BadRequest,
		`{"id":1,"op":"open"}`:              schema.BadRequest,
		`{"id":1,"op":"close"} {}`:          schema.BadRequest,
		question(1, "", bicut+`"kk":1`):     schema.BadRequest,
		question(1, "", bicut+`"k":-1`):     schema.BadRequest,
		question(1, "", bicut+`"front":7`):  schema.BadRequest,
		question(1, "", `"command":"cut"`):  schema.BadQuestion,
		question(1, "", `"command":"cuts"`): schema.BadQuestion,

		question(1, "", bicut+`"without":[null]`):                     schema.BadRequest,
		`{"id":1,"op":"close","options":{"unit":true}}`:               schema.BadRequest,
		`{"id":1,"op":"open","text":"a,b","question":{}}`:             schema.BadQuestion,
		question(1, "", bicut+`"load_scale":1.1`):                     schema.BadQuestion,
		question(1, "", bicut+`"method":"guess"`):                     schema.BadQuestion,
		question(1, "", bicut+`"time_limit":-1`):                      schema.BadQuestion,
		question(1, "", bicut+`"without":[4]`):                        schema.UnknownEdge,
		question(1, "", bicut+`"source_where":"area=1"`):              schema.UnknownAttribute,
		question(1, "", `"command":"mincut","source":"s","sink":"x"`): schema.UnknownVertex,
		question(1, "", `"command":"mincut","source":"s","sink":"s"`): schema.TerminalClash,
		question(1, "", `"command":"csp"`):                            schema.BadQuestion,

		`{"id":1,"op":"open","network":"x","edges":[["a"]]}`:                         schema.BadRequest,
		`{"id":1,"op":"open","network":"x","edges":[["a","b","heavy"]]}`:             schema.BadInput,
		`{"id":1,"op":"open","network":"x","path":"no such file"}`:                   schema.UnreadableFile,
		`{"id":1,"op":"open","network":"x","path":"."}`:                              schema.UnreadableFile,
		`{"id":1,"op":"open","network":"x","text":"a,b","options":{"arcs":"wrong"}}`: schema.BadQuestion,
	} {
		c.call(line, `"error":{"code":"`+string(code)+`"`)
		c.call(question(1, "", bicut+`"k":1`), `"status":"optimal"`)
	}
	c.call(question(1, "x", `"command":"info"`), `"code":"unknown_network"`)
	c.call(question(1, "", bicut+`"k":-1`), `the field \"k\" cannot take this value -1`)
}

func TestAClientThatDoesNotReadBlocksNeitherItsRequestsNorTheEnd(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	in, requests := io.Pipe()
	responses, out := io.Pipe()
	defer responses.Close()
	go func() {
		defer cancel()
		bufio.NewReader(responses).ReadString('\n') // only the greeting
		for id := range 100 {
			fmt.Fprintf(requests, "nonsense\n"+`{"id":%d,"op":"cancel","target":0}`+"\n", id)
		}
	}()
	if err := cmp.Or(Run(ctx, in, out, Settings{}), requests.Close()); err != nil {
		t.Error(err)
	}
}

// openHard opens a graph on which no search for a cut of 900 edges finishes, and asks for that.
func (c *client) openHard() {
	rng := rand.New(rand.NewPCG(1, 0))
	var edges strings.Builder
	for v := range 600 {
		fmt.Fprintf(&edges, `s,%d,10000\n%[1]d,t,1\n%[1]d,t,1\n`, v)
		for range 3 {
			fmt.Fprintf(&edges, `%d,%d,%d\n`, v, rng.IntN(600), 1+rng.IntN(100))
		}
	}
	c.send(`{"id":0,"op":"open","text":"` + edges.String() + `"}`)
	c.send(question(1, "", `"command":"bicut","source":"s","sink":"t","k":900`)) // without waiting
	c.expect(`"opened"`)
}

func TestALongQuestionHoldsUpNoOtherAndCanBeCancelled(t *testing.T) {
	c := connect(t)
	c.openHard()
	c.call(question(2, "", `"command":"mincut","source":"s","sink":"t"`), `{"id":2,"answer":{"status":"optimal"`)
	c.call(question(3, "", `"command":"bicut","source":"s","sink":"t","k":900,"time_limit":0.05`), `{"id":3,`, `"stopped":"time"`)
	c.call(question(1, "", `"command":"info"`), `"code":"bad_request"`)
	c.send(`{"id":4,"op":"close"}`)
	c.send(`{"id":5,"op":"cancel","target":1}`)
	rest := c.next() + c.next() + c.next()
	if !strings.Contains(rest, `{"id":5,"cancelled":true}`) || !regexp.MustCompile(`(?s){"id":1,"answer":.*"stopped":"signal".*{"id":4,"closed":true}`).MatchString(rest) {
		t.Fatalf("got %s", rest)
	}
	c.call(`{"id":5,"op":"cancel","target":1}`, `{"id":5,"cancelled":false}`)
}

func TestTheEndOfTheInputEndsEvenAQuestionThatWouldNeverFinish(t *testing.T) {
	c := connect(t)
	c.openHard()
	c.requests.Close()
	c.expect(`{"id":1,"answer":`, `"stopped":"signal"`)
	if err := <-c.ended; err != nil {
		t.Error(err)
	}
}
