package main

import (
	"math"
	"os"
	"runtime/debug"
	"syscall"
)

// The collector knows nothing of a cap on the address space (ulimit -v), and
// would let garbage grow past it. Half the cap leaves room for what the runtime
// reserves. GOMEMLIMIT has the last word.
func init() {
	var limit syscall.Rlimit
	if os.Getenv("GOMEMLIMIT") == "" && syscall.Getrlimit(syscall.RLIMIT_AS, &limit) == nil && limit.Cur < math.MaxInt {
		debug.SetMemoryLimit(int64(limit.Cur / 2))
	}
}
