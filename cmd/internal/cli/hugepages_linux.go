package cli

import (
	"runtime"
	"runtime/debug"
	"syscall"
)

const (
	// A file below leastInput is done with before the heap has grown.
	leastInput = 32 << 10

	// A run takes some heapPerByte of heap for each byte of a table. The bounds allow for a
	// compressed file, and for one that is mostly markup.
	heapPerByte         = 20
	leastHeap, mostHeap = 32 << 20, 256 << 20
)

// preferHugePages asks the kernel to back the heap with huge pages, for an input of some
// size. A run otherwise spends up to half of its time in the faults of touching each small
// page first, above all in a virtual machine. Go does not ask, and many systems give them
// only on request.
//
// The advice stays with the addresses, which the collection hands back to the allocator.
// Nothing is touched here, so a page that is never used still costs no memory.
func preferHugePages(inputBytes int64) {
	if inputBytes < leastInput {
		return
	}
	percent := debug.SetGCPercent(-1) // or the allocation would start a collection of its own
	defer debug.SetGCPercent(percent)
	heap := make([]byte, min(max(heapPerByte*inputBytes, leastHeap), mostHeap))
	_ = syscall.Madvise(heap, syscall.MADV_HUGEPAGE) // it is only advice
	runtime.GC()
}
