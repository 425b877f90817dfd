package search

import (
	"sync/atomic"

	"github.com/flowaug/cutkit/internal/work"
)

// A crew solves the children of one task, in order, with the help of any thread that is idle.
type crew struct {
	tasks    []task
	outcomes []outcome
	taken    atomic.Int64 // how many tasks have been started
	threads  work.Group
}

func (w *worker) solveAll(tasks []task) outcome {
	c := &crew{tasks: tasks, outcomes: make([]outcome, len(tasks))}
	c.threads.OnPanic = w.abandon
	c.threads.Do(func() { c.work(w) })
	w.idleThreads.Add(1) // while this thread waits, another may run
	c.threads.Wait()
	w.idleThreads.Add(-1)
	return combine(c.outcomes)
}

func (c *crew) work(w *worker) {
	for {
		i := int(c.taken.Add(1)) - 1
		if i >= len(c.tasks) {
			return
		}
		moreLeft := int(c.taken.Load()) < len(c.tasks)
		if moreLeft && len(c.tasks[i].graph().Edges) >= w.Tuning.MinForkEdges && w.claimThread() {
			c.startHelper(w.search)
		}
		c.outcomes[i] = w.solve(c.tasks[i])
	}
}

func (c *crew) startHelper(s *search) {
	c.threads.Go(func() {
		helper := s.hire()
		c.work(helper)
		s.release(helper)
		s.idleThreads.Add(1)
	})
}

func (s *search) claimThread() bool {
	idle := s.idleThreads.Load()
	return idle > 0 && s.idleThreads.CompareAndSwap(idle, idle-1)
}

// abandon ends the allowance of all threads.
func (s *search) abandon() { s.abandoned.Store(true) }

func (s *search) unlessAbandoned() error {
	if s.abandoned.Load() {
		return work.ErrSpent
	}
	return nil
}
