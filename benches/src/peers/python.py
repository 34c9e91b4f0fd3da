"""Times one Python peer. The benchmark runs this as `python3 -c SOURCE FUNCTION OPERANDS`.

It first reads each operand as a line of whole numbers. Then it answers requests, a line each:
`answer` with the result as a line of whole numbers, and a number of calls with their nanoseconds.
"""

import sys
import time

import numpy as np
from scipy import signal

FUNCTIONS = {"fftconvolve": signal.fftconvolve}

function = FUNCTIONS[sys.argv[1]]
operands = [np.array(input().split(), dtype=np.float64) for _ in range(int(sys.argv[2]))]

for request in sys.stdin:
    if request.strip() == "answer":
        result = np.rint(function(*operands)).astype(np.int64)
        print(" ".join(map(str, result.tolist())), flush=True)
    else:
        calls = range(int(request))
        start = time.perf_counter_ns()
        for _ in calls:
            function(*operands)
        print(time.perf_counter_ns() - start, flush=True)
