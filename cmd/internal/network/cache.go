package network

import (
	"context"
	"sync"

	"github.com/flowaug/cutkit/cmd/internal/schema"
)

// A task is work on a goroutine of its own, whose panic is its error.
type task struct {
	done chan struct{}
	err  error
}

func start(work func() error) *task {
	t := &task{done: make(chan struct{})}
	go func() {
		defer close(t.done)
		defer schema.Recover(&t.err)
		t.err = work()
	}()
	return t
}

// await returns the task's error, or the context's as soon as that ends.
func (t *task) await(ctx context.Context) error {
	select {
	case <-t.done:
		return t.err
	case <-ctx.Done():
		return ctx.Err()
	}
}

// Promptly is for work that cannot always be stopped, such as a read from a pipe. It returns what the work
// does, or the context's error as soon as that ends. The caller must then drop what the work writes to.
func Promptly(ctx context.Context, work func() error) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	return start(work).await(ctx)
}

// A Cache has values that many questions share, each found once. It is safe to use from many goroutines.
type Cache[K, V comparable] struct {
	life    context.Context
	mu      sync.Mutex
	entries map[K]*entry[V]
}

type entry[V comparable] struct {
	*task
	value V
}

// NewCache returns one whose work stops when a network is closed.
func NewCache[K, V comparable](n *Network) *Cache[K, V] {
	return &Cache[K, V]{life: n.life, entries: map[K]*entry[V]{}}
}

// Get returns the value of a key, or the context's error as soon as that ends. The first call for a key
// starts find, which goes on even then, as the next question will want it.
func (c *Cache[K, V]) Get(ctx context.Context, key K, find func(context.Context) (V, error)) (V, error) {
	var none V
	if err := ctx.Err(); err != nil {
		return none, err
	}
	c.mu.Lock()
	e := c.entries[key]
	if e == nil {
		e = new(entry[V])
		e.task = start(func() (err error) {
			e.value, err = find(c.life)
			return err
		})
		c.entries[key] = e
	}
	c.mu.Unlock()

	if err := e.await(ctx); err != nil {
		return none, err
	}
	return e.value, nil
}
