package cli

import (
	"math"
	"runtime"
	"runtime/debug"
	"syscall"
)

const (
	// A file below leastInput is done with before the heap has grown.
	leastInput = 32 << 10

	// A run takes some heapPerByte of heap for each byte of a table. The least allows for a
	// compressed one.
	heapPerByte, leastHeap = 20, 32 << 20
)

// preferHugePages asks the kernel to back the heap with huge pages, for an input of some
// size. A run otherwise spends up to half of its time in the faults of touching each small
// page first, above all in a virtual machine. Go does not ask, and many systems give them
// only on request.
//
// The advice stays with the addresses, which the collection hands back to the allocator.
// Nothing is touched here, so a page that is never used still costs no memory.
func preferHugePages(inputBytes int64) {
	size := min(max(heapPerByte*inputBytes, leastHeap), spareAddresses())
	if inputBytes < leastInput || size < leastHeap {
		return
	}
	percent := debug.SetGCPercent(-1) // or the allocation would start a collection of its own
	defer debug.SetGCPercent(percent)
	heap := make([]byte, size)
	_ = syscall.Madvise(heap, syscall.MADV_HUGEPAGE) // it is only advice
	runtime.GC()
}

// spareAddresses returns how many bytes can surely be reserved: half of the free memory, or
// none if the process has a limit on its addresses.
func spareAddresses() int64 {
	for _, resource := range [...]int{syscall.RLIMIT_AS, syscall.RLIMIT_DATA} {
		var limit syscall.Rlimit
		if syscall.Getrlimit(resource, &limit) != nil || limit.Cur != math.MaxUint64 {
			return 0
		}
	}
	var system syscall.Sysinfo_t
	if syscall.Sysinfo(&system) != nil {
		return 0
	}
	return min(int64(system.Freeram)*int64(system.Unit)/2, math.MaxInt/4)
}
