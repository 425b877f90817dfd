package main

// The section on served questions.

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"time"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio"
)

// A case gets servedQuestions, or as many as fit the limit on time. Each has all three what-ifs.
const servedQuestions, servedBudget, servedLoad = 1000, 3, "1.1"

func (b *bench) served() (*table, error) {
	if b.cases == "" {
		return nil, nil
	}
	cases, err := b.powerCases()
	if err != nil {
		return nil, err
	}
	t := newTable("Case", "Edges", "Questions", "Solving, ms", "Beyond solving, ms", "A process for the first, ms", "Process ÷ served")
	for _, c := range cases {
		if err := b.serveCase(t, c.name(), c.path); err != nil {
			return nil, err
		}
	}
	return t, nil
}

// serveCase adds the row of one case. It asks each question once the last is answered.
func (b *bench) serveCase(t *table, name, path string) (err error) {
	file, err := graphio.ReadFile(context.Background(), path, graphio.Options{})
	if err != nil {
		return err
	}
	edges := file.Graph.NumEdges()
	idOf := func(question int) int { return file.Position(graphcore.EdgeID(question % edges)) }
	s, err := startServer(b.cutkit)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, s.stop()) }()
	quoted, _ := json.Marshal(path) // a string
	if _, _, err := s.call(fmt.Sprintf(`"op":"open","path":%s,"question":{"command":"interdict"}`, quoted)); err != nil {
		return err
	}

	ask := func(i int) (report, time.Duration, error) {
		const question = `"op":"ask","question":{"command":"interdict","k":%d,"without":[%d],"protect":[%d],"load_scale":%s}`
		return s.call(fmt.Sprintf(question, servedBudget, idOf(i), idOf(i+1), servedLoad))
	}
	var trips, solving time.Duration
	asked := 0
	for ; asked < max(1, servedQuestions/b.shrink) && trips < b.Limit; asked++ {
		answer, trip, err := ask(asked)
		if err != nil {
			return err
		}
		trips += trip
		solving += time.Duration(answer.Stats.Solve * 1e9)
	}

	first, trip, err := ask(0)
	if err != nil {
		return err
	}
	process, err := b.ours("interdict", path, budget(servedBudget), fmt.Sprint("--without=", idOf(0)), fmt.Sprint("--protect=", idOf(1)), "--load-scale="+servedLoad)
	if err == nil && process.Weight != first.Flow {
		err = fmt.Errorf("%s: a process leaves %v, and the server %v", name, process.Weight, first.Flow)
	}
	each := time.Duration(asked)
	t.add(name, whole(edges), whole(asked), ms(solving/each), ms((trips-solving)/each), ms(process.wall), digits(ratio(process.wall, trip)))
	return err
}

// A server is a running "cutkit serve".
type server struct {
	process   *exec.Cmd
	requests  io.WriteCloser
	responses *bufio.Reader
}

func startServer(program string) (*server, error) {
	process := exec.Command(program, "serve", "--threads=1")
	requests, inErr := process.StdinPipe()
	responses, outErr := process.StdoutPipe()
	if err := errors.Join(inErr, outErr, process.Start()); err != nil {
		return nil, err
	}
	s := &server{process: process, requests: requests, responses: bufio.NewReader(responses)}
	_, err := s.responses.ReadBytes('\n') // the greeting
	return s, err
}

// call takes the fields of a request. Its time runs from sending that to having the whole response.
func (s *server) call(fields string) (report, time.Duration, error) {
	start := time.Now()
	_, writeErr := fmt.Fprintf(s.requests, "{\"id\":0,%s}\n", fields)
	line, readErr := s.responses.ReadBytes('\n')
	trip := time.Since(start)
	var response struct {
		Answer report
		Opened json.RawMessage
	}
	err := errors.Join(writeErr, readErr, json.Unmarshal(line, &response))
	if err == nil && response.Opened == nil && response.Answer.Status != "optimal" {
		err = fmt.Errorf("%s got %.300s", fields, line)
	}
	return response.Answer, trip, err
}

func (s *server) stop() error { return errors.Join(s.requests.Close(), s.process.Wait()) }
