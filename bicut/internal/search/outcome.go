package search

import "github.com/flowaug/cutkit/internal/front"

// A state says what has become of a task.
type state uint8

const (
	unfinished state = iota // it was stopped or given up, and only its bound is known
	proved                  // the goal wants none of its solutions any more
	divided                 // children take its place
	passed                  // the next step goes on with it
)

// An outcome is the result of a step. That of a whole task is unfinished or proved.
type outcome struct {
	state    state
	children []task      // if divided
	bound    front.Front // if unfinished: a lower bound set for the wanted solutions that are left
}

func (t *task) unfinished() outcome { return outcome{state: unfinished, bound: t.bound} }

func finish() outcome { return outcome{state: proved} }

func pass() outcome { return outcome{state: passed} }

// divide is for children that hold all wanted solutions between them.
func divide(children ...task) outcome { return outcome{state: divided, children: children} }

// passIfOpen ends a step that may have emptied the open region.
func (t *task) passIfOpen() outcome {
	if len(t.open) == 0 {
		return finish()
	}
	return pass()
}

// combine returns the outcome of a task from those of its children.
func combine(children []outcome) outcome {
	all := finish()
	for _, c := range children {
		if c.state != proved {
			all.state = unfinished
			all.bound = front.AppendMin(nil, all.bound, c.bound)
		}
	}
	return all
}
